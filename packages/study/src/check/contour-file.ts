import { type Contour, parseResult, type Result } from "@envcontour/contours";
import {
  decodeText,
  type InputFile,
  matchColumns,
  type RecordOptions,
  readTable,
  type TableOptions,
} from "@envcontour/records";
import { contourLabels } from "@envcontour/report";
import {
  EnvcontourError,
  type Points,
  setting,
  toRows,
  unlessRefused,
  type Variable,
  variableLabel,
  type Warning,
} from "#base";
import { plainText } from "#text";
import { readJson } from "../files.js";
import { ungrouped } from "../groups/choice.js";
import { contoursOfGroup } from "../groups/stored.js";
import { hashedInput } from "../provenance/inputs.js";
import type { Settings } from "../settings/declarations.js";
import { declared, pickSettings, requirementSettings } from "../settings/use.js";
import type { Source } from "../sources/source.js";

/** A contour from any tool, as it was saved. */
export interface ContourFile {
  readonly name: string;
  readonly sha256?: string;
  readonly variables: readonly Variable[];
  readonly vertices: Points;
  /** For one of our own results: the kind of its source, and the settings that give the contour's own requirement. */
  readonly madeWith?: {
    readonly kind: Source["kind"];
    readonly settings: Settings;
    /** For a record: how it was read, and how many rows that gave. */
    readonly reading?: RecordOptions & { readonly pool?: boolean };
    readonly rowsUsed?: number;
  };
}

/**
 * Reads a table of vertices, or one contour of a `result.json`. Among several, `settings` chooses by return period or
 * probability, by method, which is `minimal` by default, and by group, which is the whole record by default.
 *
 * @example
 * await readContour({ name: "theirs.txt", content: "hs;tz\n1;4\n9;10\n1;16" });
 */
export async function readContour(
  file: InputFile,
  options: Omit<TableOptions, "columns"> & { readonly settings?: Settings } = {},
): Promise<ContourFile> {
  const { name, content } = file;
  if (!startsLikeJson({ name, content: content.slice(0, 64) })) {
    const { variables, points } = await readTable(file, { decimal: options.decimal, sheet: options.sheet });
    if (variables.length < 2)
      throw new EnvcontourError(
        "invalid-data",
        `${name}: a contour needs a column of numbers for each variable, and this has one. Check its delimiter.`,
      );
    return { ...(await hashedInput(file)), variables, vertices: toRows(points) };
  }
  const result = readJson(file, parseResult);
  const { vertices, directions, returnPeriod, probability, group } = chooseContour(
    name,
    { ...result, contours: contoursOfGroup(name, result, options.settings ?? {}) },
    options.settings ?? {},
  );
  if (vertices.length === 0)
    throw new EnvcontourError("invalid-data", `${name}: the contour is empty, so it meets no requirement.`);
  // Bounds can lower a requirement, so an audit takes them only from its own user.
  const { returnPeriods, probabilities, bounds, ...rest } = ungrouped(
    pickSettings(requirementSettings(result.settings)),
  );
  const { sectorRule } = result.settings as Settings;
  const rule = group && sectorRule ? { sectorRule } : {};
  // An audit does not refine, so it starts on the directions at which the refinement ended.
  const refined = result.settings.tolerance === undefined ? {} : { directions: directions.length };
  // A probability is per state, and the audit's states may last longer or shorter.
  const target = returnPeriod
    ? { returnPeriods: [returnPeriod] }
    : probability && { probabilities: [probability] };
  return {
    ...(await hashedInput(file)),
    variables: result.variables.map(({ name, unit }) => ({ name: plainText(name), unit: plainText(unit) })),
    vertices,
    madeWith: {
      kind: result.source.kind,
      settings: { ...rest, ...rule, ...refined, ...target },
      reading: pickSettings(result.settings, declared(true)),
      rowsUsed: Number(result.source.rowsUsed),
    },
  };
}

function startsLikeJson(head: InputFile): boolean {
  try {
    return decodeText(head).trimStart().startsWith("{");
  } catch {
    // A workbook or an archive, which the table reader takes.
    return false;
  }
}

function chooseContour(
  name: string,
  result: Result,
  { returnPeriods, probabilities, methods }: Settings,
): Contour {
  const near = (found: number | undefined, wanted: readonly number[] | undefined): boolean =>
    !wanted || Math.abs((found ?? 0) / wanted[0] - 1) < 1e-3;
  const narrow = (contours: readonly Contour[], keep: (contour: Contour) => boolean): readonly Contour[] =>
    contours.some(keep) ? contours.filter(keep) : contours;
  const byMethod = methods
    ? result.contours.filter(({ method }) => methods.includes(method))
    : narrow(result.contours, ({ method }) => method === "minimal");
  const left = narrow(
    narrow(byMethod, ({ structure }) => !structure),
    (contour) => near(contour.returnPeriod, returnPeriods) && near(contour.probability, probabilities),
  );
  if (left.length === 1) return left[0];
  throw new EnvcontourError(
    "ambiguous-input",
    `${name} holds these contours: ${contourLabels(result).join("; ")}. Choose one with ${setting("returnPeriods")} (or ${setting("probabilities")}) and ${setting("methods")}.`,
  );
}

/** The contour's vertices in the order of the source's variables: by `columns` if given, else by name. */
export function alignContour(
  contour: ContourFile,
  variables: readonly Variable[],
  areNamed: boolean,
  columns?: readonly (string | number)[],
): { vertices: Points; warnings: Warning[] } {
  const wanted = variables.map(variableLabel).join(", ");
  const named = unlessRefused(() =>
    matchColumns(
      contour.variables,
      variables.map(({ name }) => name),
    ),
  );
  // A table's variables have no names to go by.
  const order = columns
    ? matchColumns(contour.variables, columns)
    : (named ?? (areNamed ? undefined : [...contour.variables.keys()]));
  if (!order || order.length !== variables.length) {
    const reason = order
      ? `${order.length} columns were found or chosen.`
      : `It has ${contour.variables.map(variableLabel).join(", ")}.`;
    const remedy = /^(.+) east,\1 north$/.test(contour.variables.map(({ name }) => name).join())
      ? `If it is a polar contour, check it against a record with ${setting("polar")}.`
      : `Name the contour's columns in that order with ${setting("columns")}.`;
    throw new EnvcontourError(
      "ambiguous-input",
      `${contour.name}: cannot tell which columns are ${wanted}. ${reason} ${remedy}`,
    );
  }
  const units = order.findIndex((column, d) => unitsDiffer(contour.variables[column], variables[d]));
  if (units >= 0) {
    const [theirs, ours] = [contour.variables[order[units]], variables[units]].map(variableLabel);
    throw new EnvcontourError(
      "invalid-data",
      `${contour.name}: the column ${theirs} is not in the unit of ${ours}. Convert it, or choose another column.`,
    );
  }
  const message = `By their names, the contour's columns are not in the order given with ${setting("columns")}, which must be ${wanted}. The given order was used.`;
  const contradicted = named?.some((column, d) => column !== order[d]);
  return {
    vertices: contour.vertices.map((vertex) => order.map((column) => vertex[column])),
    warnings: contradicted ? [{ code: "column-order", message }] : [],
  };
}

/** By the reader's own rule for units, which knows that `sec` is `s`. */
function unitsDiffer(theirs: Variable, ours: Variable): boolean {
  return !unlessRefused(() =>
    matchColumns([{ name: "x", unit: theirs.unit }], [variableLabel({ name: "x", unit: ours.unit })]),
  );
}
