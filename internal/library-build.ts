import type { Options } from "tsup";

/** The tsup settings that all libraries share. `entries` are file names in `src`, one per subpath. */
export function libraryBuild(...entries: string[]): (flags: Options) => Options {
  return (flags) => ({
    entry: entries.map((name) => `src/${name}.ts`),
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    tsconfig: flags.dts ? "../../internal/tsconfig.declarations.json" : "../../tsconfig.json",
    // Declarations are a second, slower pass into the same folder.
    clean: !flags.dts,
    silent: true,
  });
}
