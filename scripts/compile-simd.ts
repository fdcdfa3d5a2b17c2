import asc from "assemblyscript/asc";

/** The TypeScript module that holds an AssemblyScript source as WebAssembly, so that no package ships a loose binary. */
export async function simdModule(source: string): Promise<string> {
  const { binary, stderr } = await asc.compileString(source, {
    enable: ["simd"],
    optimizeLevel: 3,
    runtime: "stub",
    noAssert: true,
  });
  if (!binary) throw new Error(stderr.toString());
  const code = Buffer.from(binary).toString("base64");
  return `// Written by \`npm run derive\`, from simd.as.\nexport const SIMD_CODE =\n  "${code}";\n`;
}
