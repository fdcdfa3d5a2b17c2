// Compares the built declarations and the command's flags with the reports in api/. With --write, updates them.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { fail, run, scratchFolder, writeFiles } from "./checking.mjs";
import { filesIn, workspaces } from "./project.mjs";
import { commandPath, root } from "./toolchain.mjs";

const libraries = workspaces("packages");
const entries = libraries.flatMap(({ folder, entries }) => entries.map((entry) => ({ ...entry, folder })));
const scratch = scratchFolder();
const read = (path) => readFileSync(join(root, path), "utf8");
const fenced = (language, text) => `\`\`\`${language}\n${text.trim()}\n\`\`\`\n`;

function extractorConfig({ folder, declarations }) {
  const compilerOptions = { module: "NodeNext", target: "ES2022", strict: true, types: [] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, folder, "package.json"),
    configObject: {
      projectFolder: join(root, folder),
      mainEntryPointFilePath: declarations,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        reportFileName: "entry",
        reportFolder: scratch,
        reportTempFolder: join(scratch, "temporary"),
        includeForgottenExports: true,
      },
    },
  });
}

function entryReport(entry, compilerState) {
  const messageCallback = (message) => {
    message.handled = message.logLevel !== "error";
  };
  const { succeeded } = Extractor.invoke(extractorConfig(entry), {
    localBuild: true,
    compilerState,
    messageCallback,
  });
  if (!succeeded) fail(`The declarations of ${entry.specifier} could not be read.`);
  const [, code] = /```ts\n(.*)```/s.exec(readFileSync(join(scratch, "entry.api.md"), "utf8"));
  const note = "Written by `npm run api`. A declaration without `export` is reached only through another.";
  return `# ${entry.specifier}\n\n${note}\n\n${fenced("ts", code.replace(/^ *\/\/ .*\n/gm, ""))}`;
}

async function commandReport() {
  const help = (...words) => run(process.execPath, [commandPath, ...words, "--help"], root);
  const overview = await help();
  const names = [...overview.split("Commands:")[1].matchAll(/^ {2}(\w+) \[options\]/gm)].map(
    ([, name]) => name,
  );
  if (names.length === 0) fail("The command's help lists no commands.");
  const pages = await Promise.all(
    names.map(async (name) => `## ${name}\n\n${fenced("text", await help(name))}`),
  );
  return ["# envcontour\n\nWritten by `npm run api`.\n", fenced("text", overview), ...pages].join("\n");
}

for (const { folder } of libraries) {
  for (const file of filesIn(`${folder}/dist`, /\.d\.c?ts$/)) {
    const leak = /@internal|#(base|simplex|text|tree)\b/.exec(read(file));
    if (leak) fail(`${file} mentions ${leak[0]}, which users must not see.`);
  }
}

const compilerState = CompilerState.create(extractorConfig(entries[0]), {
  additionalEntryPoints: entries.map(({ declarations }) => declarations),
});
const reports = { "api/command.md": await commandReport() };
for (const entry of entries)
  reports[`api/${entry.specifier.split("/").slice(1).join(".")}.md`] = entryReport(entry, compilerState);
const stale = filesIn("api", /\.md$/).filter((path) => !(path in reports));

if (process.argv.includes("--write")) {
  for (const path of stale) rmSync(join(root, path));
  writeFiles(root, reports);
} else {
  const changed = Object.keys(reports).filter(
    (path) => !existsSync(join(root, path)) || read(path).replaceAll("\r\n", "\n") !== reports[path],
  );
  for (const path of [...changed, ...stale])
    fail(
      `${path} is out of date. If the change is meant, run npm run api, review its diff and add a changeset.`,
    );
}
if (!process.exitCode) console.log(`ok     ${Object.keys(reports).length} API reports are up to date`);
