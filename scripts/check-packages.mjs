// Packs the libraries, and uses them from empty projects outside the checkout.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { run, runChecks, scratchFolder, tool, writeFiles } from "./checking.mjs";
import { nodeRelease, RELEASES } from "./node-releases.mjs";
import { workspaces } from "./project.mjs";
import { root } from "./toolchain.mjs";

const SOLVERS = ["highs", "javascript-lp-solver"];
/** The libraries are run on an early Node 20, which also cannot require an ES module. */
const node = (await nodeRelease(RELEASES[0])) ?? process.execPath;

const libraries = workspaces("packages");
const scratch = scratchFolder();
const tarball = ({ name, manifest }) => join(scratch, `envcontour-${name}-${manifest.version}.tgz`);
const tarballs = Object.fromEntries(
  libraries.map((library) => [library.manifest.name, `file:${tarball(library)}`]),
);
const peerDependencies = Object.assign({}, ...libraries.map(({ manifest }) => manifest.peerDependencies));

/** Installs packages into an empty project. The tarballs stand in for the registry. */
async function project(name, ...packages) {
  const dependencies = Object.fromEntries(
    packages.map((one) => [one, tarballs[one] ?? peerDependencies[one]]),
  );
  const folder = writeFiles(join(scratch, name), { "package.json": { dependencies, overrides: tarballs } });
  await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline"], folder);
  for (const optional of Object.keys(peerDependencies))
    assert.equal(
      existsSync(join(folder, "node_modules", optional)),
      packages.includes(optional),
      `${optional} is installed`,
    );
  return folder;
}

async function installsAlone(library) {
  const { name, manifest, entries } = library;
  const folder = await project(name, manifest.name);
  const specifiers = entries.map(({ specifier }) => specifier);
  const names = (load) =>
    `console.log(JSON.stringify([${specifiers.map((one) => `Object.keys(${load}("${one}")).sort()`)}]));`;
  const typed = specifiers.map((specifier, i) => `export * as entry${i} from "${specifier}";`).join("\n");
  writeFiles(folder, {
    "use.mjs": names("await import"),
    "use.cjs": names("require"),
    "types.mts": typed,
    "types.cts": typed,
  });
  const imported = JSON.parse(await run(node, ["use.mjs"], folder));
  const required = JSON.parse(await run(node, ["use.cjs"], folder));
  assert.ok(
    imported.every((exported) => exported.length > 0),
    "An entry point exports nothing.",
  );
  assert.deepEqual(required, imported);

  await tool("publint", ["run", tarball(library), "--strict"], scratch);
  await tool(
    "attw",
    [tarball(library), "--no-definitely-typed", "--format=ascii", "--entrypoints", ...specifiers],
    scratch,
  );

  const schemas = Object.keys(manifest.exports).filter((subpath) => subpath.endsWith(".schema.json"));
  const shipped = readdirSync(join(folder, "node_modules", manifest.name));
  for (const file of ["README.md", "LICENSE", ...schemas.map((subpath) => subpath.slice(2))])
    assert.ok(shipped.includes(file), `${file} is not in the package.`);
}

/** Each file sees only its own project's node_modules, and the declarations themselves are checked. */
async function typesResolve() {
  const files = libraries.flatMap(({ name }) => [`${name}/types.mts`, `${name}/types.cts`]);
  const compilerOptions = { module: "Node16", target: "ES2022", strict: true, noEmit: true, types: [] };
  await tool("tsc", ["-p", "."], writeFiles(scratch, { "tsconfig.json": { compilerOptions, files } }));
}

async function solvesWith(solver) {
  const solvers = solver === "own" ? [] : [solver];
  const folder = await project(
    `with-${solver}`,
    "@envcontour/contours",
    "@envcontour/lp-backends",
    ...solvers,
  );
  cpSync(join(root, "scripts/consumers"), folder, { recursive: true });
  for (const format of ["esm", "cjs"]) await run(node, ["solver.cjs", format, solver], folder);
}

/** Classic NetCDF needs nothing more. NetCDF-4 needs h5wasm, and says so where it is absent. */
async function readsNetcdf(...optional) {
  const folder = await project(`netcdf-${optional.length}`, "@envcontour/records", ...optional);
  const writing = `import { classicFile, netcdf4File, stormyGrid } from ${JSON.stringify(join(root, "test/netcdf.ts"))};
    import { writeFileSync } from "node:fs";
    writeFileSync("3.nc", classicFile(stormyGrid(9, 1, 1)));
    writeFileSync("4.nc", await netcdf4File(stormyGrid(9, 1, 1)));`;
  const use = `for (const name of ["3.nc", "4.nc"])
    await readRecord({ name, content: readFileSync(name) }).then(
      ({ report }) => console.log(report.rowsUsed),
      ({ message }) => console.log(message),
    );`;
  writeFiles(folder, {
    "write.mts": writing,
    "use.mjs": `import { readFileSync } from "node:fs"; import { readRecord } from "@envcontour/records"; ${use}`,
    "use.cjs": `const { readFileSync } = require("node:fs"); const { readRecord } = require("@envcontour/records"); (async () => { ${use} })();`,
  });
  await tool("tsx", ["write.mts"], folder);
  for (const program of ["use.mjs", "use.cjs"]) {
    const printed = await run(node, [program], folder);
    assert.match(printed, optional.length > 0 ? /^9\n9\s*$/ : /^9\n.*npm install h5wasm/);
  }
}

const sizes = [];

/** Bundles all the exports of an entry point for a browser, and demands that only `solver` is in it. */
async function bundles(projectName, specifier, solver) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * from "${specifier}";`, resolveDir: join(scratch, projectName) },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "library",
    // The loader in highs imports this, but only when it runs in Node.
    external: solver === "highs" ? ["node:module"] : [],
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  // A bundler may pass over a dynamic import that it cannot resolve, so those count too.
  const wanted = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.map(({ original, path }) => original ?? path),
  );
  assert.deepEqual(
    SOLVERS.filter((name) => wanted.includes(name)),
    solver ? [solver] : [],
  );
  const [{ contents, text }] = outputFiles;
  // The proof has WebAssembly of its own, so HiGHS is known by its functions' names.
  assert.equal(
    /Highs_/.test(text),
    solver === "highs",
    "HiGHS belongs in its adapter's bundle, and no other.",
  );
  if (!solver) {
    const library = runInNewContext(`${text};library`, { TextDecoder, TextEncoder });
    assert.ok(Object.keys(library).length > 0, "The bundle exports nothing.");
  }
  const kilobytes = (bytes) => Math.round(bytes.length / 1000);
  sizes.push(`| \`${specifier}\` | ${kilobytes(contents)} | ${kilobytes(gzipSync(contents))} |`);
}

await tool("pnpm", ["--filter=./packages/*", "pack", "--pack-destination", scratch], root);
await runChecks([
  ...libraries.map((library) => [
    `${library.name} installs alone, for ESM and CommonJS`,
    () => installsAlone(library),
  ]),
  ...[...SOLVERS, "own"].map((solver) => [
    `contours solves with one solver: ${solver}`,
    () => solvesWith(solver),
  ]),
  ["records reads classic NetCDF alone", () => readsNetcdf()],
  ["records reads NetCDF-4 with h5wasm", () => readsNetcdf("h5wasm")],
]);
await runChecks([
  ["the installed declarations compile", typesResolve],
  ...libraries.map(({ name, manifest }) => [
    `${name} bundles for a browser, with no solver`,
    () => bundles(name, manifest.name),
  ]),
  ...SOLVERS.map((solver) => [
    `the ${solver} adapter bundles without the other solver`,
    () => bundles(`with-${solver}`, `@envcontour/lp-backends/${solver}`, solver),
  ]),
]);
const wasm = join(scratch, "with-highs/node_modules/highs/build/highs.wasm");
if (existsSync(wasm)) {
  const bytes = readFileSync(wasm);
  sizes.push(
    `| \`highs.wasm\` | ${Math.round(bytes.length / 1000)} | ${Math.round(gzipSync(bytes).length / 1000)} |`,
  );
}
console.log(
  ["", "| entry point | minified, kB | gzipped, kB |", "| --- | ---: | ---: |", ...sizes.sort()].join("\n"),
);
