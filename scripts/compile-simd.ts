import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import asc from "assemblyscript/asc";

/**
 * The TypeScript module that holds an AssemblyScript program as WebAssembly, so that no package ships a loose binary.
 * The program may import the `.as` files beside it, and from "./constants" the numbers that the given modules export.
 */
export async function simdModule(path: string, shared: readonly object[] = []): Promise<string> {
  const constants = shared
    .flatMap((module) => Object.entries(module))
    .filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `export const ${name}: f64 = ${value};`)
    .join("\n");
  let binary: Uint8Array | undefined;
  const flags = "--enable simd -O3 --runtime stub --noAssert --uncheckedBehavior always --use abort=";
  const { stderr } = await asc.main([`${basename(path, ".as")}.ts`, "-o", "out.wasm", ...flags.split(" ")], {
    readFile(name) {
      if (name === "constants.ts") return constants;
      return name.endsWith(".ts")
        ? readFileSync(join(dirname(path), name.replace(/ts$/, "as")), "utf8")
        : null;
    },
    writeFile(_, contents) {
      binary = contents as Uint8Array;
    },
    listFiles: () => [],
  });
  if (!binary) throw new Error(stderr.toString());
  const code = Buffer.from(binary).toString("base64");
  return `// Written by \`npm run derive\`, from ${basename(path)}.\nexport const SIMD_CODE =\n  "${code}";\n`;
}
