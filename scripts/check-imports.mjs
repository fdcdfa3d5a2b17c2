// Enforces which package may import which, holds the manifests to that, and finds import cycles.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import ts from "typescript";
import { fail } from "./checking.mjs";
import { filesIn, readManifest, workspaces } from "./project.mjs";
import { root } from "./toolchain.mjs";

const libraries = workspaces("packages");
const apps = workspaces("apps");
const all = libraries.map(({ name }) => name);

/** The libraries that each folder may import. Data flows one way, so a new edge is a change of design. */
const MAY_IMPORT = {
  "packages/geometry": [],
  "packages/quadrature": ["geometry"],
  "packages/lp-backends": [],
  "packages/sampling": [],
  "packages/contours": ["geometry", "quadrature", "lp-backends", "sampling"],
  "packages/records": [],
  "packages/response": [],
  "packages/fitting": ["sampling"],
  "packages/plot": ["geometry"],
  "packages/report": ["geometry", "sampling", "contours", "fitting", "plot"],
  "packages/study": all.filter((name) => name !== "study"),
  "apps/cli": all,
  "apps/demo": all,
};

const SCOPE = "@envcontour/";
const SOLVERS = ["highs", "javascript-lp-solver"];
/** Folders of source that are bundled into each package that imports them as `#name`. */
const internals = filesIn("internal", /^[^.]+$/).map((folder) => ({ folder, manifest: {} }));
const entryPoints = libraries.flatMap(({ entries }) => entries.map(({ specifier }) => specifier));

const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
const mayImport = (folder, name) => MAY_IMPORT[folder]?.includes(name.slice(SCOPE.length));
const resolved = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");

/** Why a file may not import this, if it may not. */
function objection({ folder, manifest }, file, specifier) {
  const isApp = folder.startsWith("apps/");
  if (specifier.startsWith(".")) {
    const target = resolved(file, specifier);
    const allowed = target.startsWith(`${folder}/`) || (isApp && target === "package.json");
    return allowed ? undefined : "a relative import must stay in its package";
  }
  if (specifier.startsWith("#")) {
    const known = internals.some((internal) => internal.folder === `internal/${specifier.slice(1)}`);
    return known ? undefined : "there is no such folder in internal/";
  }
  if (isBuiltin(specifier)) return folder === "apps/cli" ? undefined : "this code must also run in browsers";
  const name = packageOf(specifier);
  if (name.startsWith(SCOPE)) {
    if (!mayImport(folder, name)) return `the import table does not allow it in ${folder}`;
    if (!entryPoints.includes(specifier)) return "it is not a public entry point";
  }
  const isSolver = SOLVERS.some((solver) => [solver, `${SCOPE}lp-backends/${solver}`].includes(specifier));
  if (isSolver && !isApp && file !== `packages/lp-backends/src/${posix.basename(specifier)}.ts`)
    return "a library receives a backend, and only a solver's own adapter imports it";
  // The build bundles what is declared only for development, which must not happen to a library of ours.
  const bundled = name.startsWith(SCOPE) ? {} : manifest.devDependencies;
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...bundled };
  return name in declared ? undefined : `${folder} does not declare it as a dependency`;
}

function importsOf(source) {
  return [...new Set(ts.preProcessFile(source, true, true).importedFiles.map(({ fileName }) => fileName))];
}

/** Reports each cycle in a map from files, or packages, to what they load. */
function findCycles(graph) {
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file))
      fail(`Import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(" → ")}`);
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
}

const graph = new Map();
const used = new Set();
for (const owner of [...libraries, ...apps, ...internals]) {
  for (const file of filesIn(`${owner.folder}/src`, /\.tsx?$/, { recursive: true })) {
    const source = readFileSync(join(root, file), "utf8");
    for (const specifier of importsOf(source)) {
      used.add(`${owner.folder} ${packageOf(specifier)}`);
      const reason = objection(owner, file, specifier);
      if (reason) fail(`${file} imports "${specifier}": ${reason}.`);
    }
    const targetOf = (specifier) =>
      specifier.startsWith("#") ? `internal/${specifier.slice(1)}/src/index.ts` : resolved(file, specifier);
    graph.set(
      file,
      importsOf(source)
        .filter((specifier) => /^[.#]/.test(specifier))
        .map(targetOf),
    );
  }
}

const { dependencies: external } = readManifest(root);
for (const { folder, manifest } of [...libraries, ...apps]) {
  if (!(folder in MAY_IMPORT)) fail(`${folder} has no row in the import table of scripts/check-imports.mjs.`);
  const names = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  for (const name of names) {
    // An app installs the solvers for the adapters, and need not import them itself.
    if (!used.has(`${folder} ${name}`) && !SOLVERS.includes(name))
      fail(`${folder}/package.json depends on ${name}, which its source never imports.`);
    if (name.startsWith(SCOPE) && !mayImport(folder, name))
      fail(`${folder}/package.json depends on ${name}, which the import table does not allow.`);
    if (!name.startsWith(SCOPE) && folder !== "apps/demo" && !(name in external))
      fail(
        `${folder}/package.json depends on ${name}, so the root package, which ships the command, must too.`,
      );
  }
  const ours = names.filter((name) => name.startsWith(SCOPE));
  graph.set(
    folder,
    ours.map((name) => `packages/${name.slice(SCOPE.length)}`),
  );
}
findCycles(graph);
if (!process.exitCode) console.log("ok     imports follow the table, and have no cycle");
