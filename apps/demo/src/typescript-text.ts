import { FITTED_MODEL, type Job, type JobFile } from "./job.js";

/** Plain data as source text, without the fields that have no value. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return fields.length > 0
    ? `{ ${fields.map(([key, field]) => `${key}: ${literal(field)}`).join(", ")} }`
    : "{}";
}

function fileText(file: JobFile): string {
  const content =
    "content" in file
      ? `\`${file.content.replace(/[\\`$]/g, "\\$&")}\``
      : `await readFile(${literal(file.name)})`;
  return `{ name: ${literal(file.name)}, content: ${content} }`;
}

/** The statements that define `source`, and what they need from @envcontour/study. */
function sourceText(input: Job["input"]): { lines: string[]; needs: string[] } {
  if (input.kind === "preset") {
    const name = literal(input.name);
    const lines = [
      `const name = ${name};`,
      `const source: Source = { kind: "model", name, model: presets[name] };`,
    ];
    return { lines, needs: ["presets", "type Source"] };
  }
  if (input.kind !== "record") {
    const reader = input.kind === "table" ? "readTableSource" : "readModelSource";
    const call = `${input.kind === "table" ? "await " : ""}${reader}(${fileText(input.file)})`;
    return { lines: [`const source = ${call};`], needs: [reader] };
  }
  const { files, reading, structure } = input;
  const reader = structure ? "readFitSource" : "readRecordSource";
  const record = `await ${reader}(files, ${literal(reading)})`;
  const lines = [`const files = [${files.map(fileText).join(", ")}];`];
  if (!structure) return { lines: [...lines, `const source = ${record};`], needs: [reader] };
  lines.push(
    `const fit = fitStudy(${record}, ${literal({ structure })});`,
    `const source: Source = { kind: "model", name: ${literal(FITTED_MODEL)}, model: fit.data };`,
  );
  return { lines, needs: ["fitStudy", reader, "type Source"] };
}

/** An ES module for Node that computes the job, run in the folder of the user's files. */
export function typescriptText({
  input,
  settings,
  secondSet,
  solver,
  audit,
  validation,
  response,
}: Job): string {
  const readsFile = audit || input.kind === "record" || ("file" in input && "blob" in input.file);
  const imports = readsFile ? ['import { readFile } from "node:fs/promises";'] : [];
  const print = "console.log(JSON.stringify(data));";
  if (input.kind === "result") {
    imports.push('import { readResult } from "@envcontour/study";');
    return [...imports, "", `const { data } = readResult(${fileText(input.file)});`, print].join("\n");
  }
  const { lines, needs } = sourceText(input);
  const [loader, subpath] =
    solver === "js" ? ["jsBackend", "javascript-lp-solver"] : ["highsBackend", "highs"];
  imports.push(`import { ${loader} } from "@envcontour/lp-backends/${subpath}";`);
  const call = audit
    ? "checkStudy"
    : validation
      ? "validationStudy"
      : response
        ? "responseStudy"
        : "contourStudy";
  const { file, raos = [], ...more } = { ...audit, ...validation, ...response };
  const fields = Object.entries(more).flatMap(([key, value]) =>
    value === undefined ? [] : [`  ${key}: ${literal(value)},\n`],
  );
  if (raos.length > 0) fields.unshift(`  raos: [${raos.map(fileText).join(", ")}],\n`);
  if (file) {
    needs.push("readContour");
    lines.push(`const contour = await readContour(${fileText(file)}, ${literal({ settings })});`);
    fields.unshift("  contour,\n");
  }
  imports.push(`import { ${[call, ...needs].join(", ")} } from "@envcontour/study";`);
  const study = (chosen: object): string =>
    `await ${call}(source, {\n  backend: ${loader}(),\n  settings: ${literal(chosen)},\n${fields.join("")}});`;
  lines.push(`const { data } = ${study(settings)}`, print);
  if (secondSet) {
    lines.push(
      `const ${secondSet} = ${study({ ...settings, set: secondSet })}`,
      `console.log(JSON.stringify(${secondSet}.data));`,
    );
  }
  return [...imports, "", ...lines].join("\n");
}
