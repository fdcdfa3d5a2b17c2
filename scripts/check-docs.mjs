// Type-checks and runs the docs' ```ts blocks and the examples, and follows the docs' relative links.
// A block fenced as ```ts no-run is only type-checked. A ```python block is run with the command on its PATH.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fail, run, runChecks, scratchFolder, tool, writeFiles } from "./checking.mjs";
import { exampleArguments, exampleNames, filesIn, workspaces } from "./project.mjs";
import { commandPath, root } from "./toolchain.mjs";

const FENCE = /^( *)(`{3,})([^`\n]*)\n(.*?)^ *\2 *$/gms;

const libraries = workspaces("packages");
const readmes = [...libraries, ...workspaces("apps")].map(({ folder }) => `${folder}/README.md`);
const pages = ["README.md", ...filesIn("docs", /\.md$/, { recursive: true }), ...readmes].filter((page) =>
  existsSync(join(root, page)),
);
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

function blocksOf(page, languages) {
  const text = read(join(root, page));
  return [...text.matchAll(FENCE)].flatMap(({ 3: info, 4: code, index }) => {
    const [language, ...marks] = info.trim().split(/\s+/);
    if (!languages.includes(language)) return [];
    const line = text.slice(0, index).split("\n").length;
    // Blank lines in front make an error's line number that of the page.
    const source = "\n".repeat(line) + code;
    return [{ place: `${page}:${line}`, file: `${page}.${line}`, source, runs: !marks.includes("no-run") }];
  });
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(path) {
  const headings = read(path)
    .replace(FENCE, "")
    .matchAll(/^#+ +(.*)$/gm);
  const slugs = [...headings].map(([, title]) =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function checkLinks(page) {
  const prose = read(join(root, page))
    .replace(FENCE, "")
    .replace(/`[^`\n]*`/g, "");
  for (const match of prose.matchAll(/\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"|^\[[^^\]]+\]: +(\S+)/gm)) {
    const link = match[1] ?? match[2] ?? match[3];
    if (/^[a-z]+:/i.test(link)) continue;
    const [path, anchor] = link.split("#").map(decodeURIComponent);
    const target = path === "" ? join(root, page) : join(root, dirname(page), path);
    if (!existsSync(target)) fail(`${page} links to ${link}, which does not exist.`);
    else if (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor))
      fail(`${page} links to ${link}, but that page has no such heading.`);
  }
}

/** A project that has the built libraries, and above it the root's own dependencies. */
function readerProject(blocks) {
  const outer = scratchFolder();
  symlinkSync(join(root, "node_modules"), join(outer, "node_modules"), "junction");
  const compilerOptions = {
    module: "NodeNext",
    target: "ES2022",
    lib: ["ES2023", "DOM", "DOM.Iterable"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    verbatimModuleSyntax: true,
  };
  const folder = writeFiles(join(outer, "project"), {
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions },
    ...Object.fromEntries(blocks.map(({ file, source }) => [`${file}.ts`, source])),
  });
  mkdirSync(join(folder, "node_modules/@envcontour"), { recursive: true });
  for (const library of libraries)
    symlinkSync(join(root, library.folder), join(folder, "node_modules", library.manifest.name), "junction");
  for (const path of filesIn("examples", /\.ts$/, { recursive: true }))
    cpSync(join(root, path), join(folder, path));
  return folder;
}

/** Runs a block of Python, which must leave a picture. */
async function runPython(source) {
  const python = ["python3", "/usr/bin/python3"].find(
    (candidate) => spawnSync(candidate, ["-c", "import matplotlib, pandas"]).status === 0,
  );
  if (!python) throw new Error("It needs python3 with pandas and matplotlib.");
  const folder = writeFiles(scratchFolder(), {
    "example.py": source,
    envcontour: `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`,
  });
  chmodSync(join(folder, "envcontour"), 0o755);
  await run(python, ["example.py"], folder, {
    PATH: [folder, process.env.PATH].join(delimiter),
    MPLBACKEND: "Agg",
  });
  if (!readdirSync(folder).some((name) => name.endsWith(".png"))) throw new Error("It saved no picture.");
}

for (const page of pages) checkLinks(page);
if (!process.exitCode) console.log(`ok     the links of ${pages.length} pages`);
const blocks = pages.flatMap((page) => blocksOf(page, ["ts", "typescript"]));
const project = readerProject(blocks);
await runChecks([
  [
    `the types of ${blocks.length} blocks and ${exampleNames().length} examples`,
    () => tool("tsc", ["-p", "."], project),
  ],
]);
await runChecks([
  ...pages
    .flatMap((page) => blocksOf(page, ["python"]))
    .map(({ place, source }) => [place, () => runPython(source)]),
  ...exampleNames().map((name) => [
    `examples/${name}.ts`,
    () => run(process.execPath, exampleArguments(name), scratchFolder()),
  ]),
  ...blocks
    .filter(({ runs }) => runs)
    .map(({ place, file }) => [
      place,
      () => run(process.execPath, [join(project, `${file}.js`)], scratchFolder()),
    ]),
]);
