import {
  type RecordFile,
  type RecordOptions,
  readScatterTable,
  type ScatterTable,
} from "@envcontour/records";
import {
  EnvcontourError,
  HOURS_PER_YEAR,
  type PointCloud,
  refuse,
  setting,
  type Warning,
  withSettings,
} from "#base";
import { counted, rounded } from "#text";
import { hashedInput, type Input } from "../provenance/inputs.js";
import { declared, pickSettings } from "../settings/use.js";
import { type RecordSource, readRecordSource } from "./record.js";

/**
 * A scatter table, which `fitStudy` takes in place of a record. It has no storms, so no other study does.
 *
 * @example
 * const source: ScatterSource = { kind: "scatter", name: "site.csv", table, stateDurationHours: 3 };
 */
export interface ScatterSource {
  readonly kind: "scatter";
  readonly name: string;
  readonly table: ScatterTable;
  /** How long each of its sea states lasts, which no table tells. */
  readonly stateDurationHours?: number;
  readonly inputs?: readonly Input[];
  /** The options that it was read with. */
  readonly reading?: RecordOptions;
}

/** Shares stand for at least the first of these states, so that the usual bins are filled. No table stands for more than the second. */
const STATES = { fewest: 20_000, most: 1_000_000 };
/** Steps of this share of a class never repeat, and fill it more evenly than any others. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;
/** The reader's options that only rows have a use for. */
const FOR_ROWS = ["where", "at", "missingValues", "directionColumn"] as const;

/**
 * Reads what a model can be fitted to: a record in one file or several, or a scatter table.
 *
 * @example
 * fitStudy(await readFitSource(file, { stateDurationHours: 3 }), { structure: "omae-hs-tz" });
 */
export async function readFitSource(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions = {},
): Promise<RecordSource | ScatterSource> {
  try {
    return await readRecordSource(files, options);
  } catch (error) {
    const [file, other] = [files].flat();
    const mayBeTable = error instanceof EnvcontourError && error.code === "not-applicable" && !other;
    const table = mayBeTable ? await readScatterTable(file, options) : undefined;
    if (!table) throw error;
    const useless = FOR_ROWS.find((name) => [options[name] ?? []].flat().length > 0);
    if (useless)
      throw new EnvcontourError(
        "not-applicable",
        `${file.name} is a scatter table, so ${setting(useless)} has no meaning for it. Leave it out.`,
      );
    return {
      kind: "scatter",
      name: file.name,
      table,
      stateDurationHours: options.stateDurationHours,
      inputs: [await hashedInput(file)],
      reading: pickSettings(options, declared(true)),
    };
  }
}

/** Sea states that are spread evenly over each cell: one for each that was counted, or for the table's least share. */
function spreadStates({ cells, amounts, total, variables }: ScatterTable): PointCloud {
  const least = cells.reduce((found, { amount }) => Math.min(found, amount), Infinity);
  const wanted = amounts === "counts" ? total : (total / least) * Math.ceil((STATES.fewest * least) / total);
  const scale = Math.min(STATES.most, wanted) / total;
  const dimension = variables.length;
  const coordinates: number[] = [];
  let [share, states] = [0, 0];
  // From the highest class down, so that what rounding takes from one rare cell goes to the next.
  for (const { lower, upper, amount } of cells.toSorted((a, b) => b.lower[0] - a.lower[0])) {
    share += amount * scale;
    const count = Math.round(share) - states;
    for (let state = 0; state < count; state++) {
      const places = [(state + 0.5) / count, (0.5 + state * GOLDEN_STEP) % 1];
      for (let axis = 0; axis < dimension; axis++)
        coordinates.push(lower[axis] + places[axis] * (upper[axis] - lower[axis]));
    }
    states += count;
  }
  return { dimension, coordinates: Float64Array.from(coordinates) };
}

/** What a table leaves unknown, and a model needs. Neither is ever made up. */
function unknowns({ name, table, stateDurationHours }: ScatterSource): Warning[] {
  const areCounts = table.amounts === "counts";
  const warnings: Warning[] = [];
  if (stateDurationHours === undefined) {
    const message = `${name} does not say how long a sea state lasts, so the model has no state duration. Give ${setting("stateDurationHours")} here or with the model: 3 h and 1 h are usual.`;
    warnings.push({ code: "no-state-duration", message });
  }
  if (stateDurationHours === undefined || !areCounts) {
    const cause = areCounts ? "its counts have no state duration" : "it gives shares";
    const message = `The years that ${name} covers are not known, since ${cause}. Check that they are enough for the return period.`;
    warnings.push({ code: "unknown-years", message });
  }
  return warnings.map(withSettings);
}

/** A table as undated rows to fit to. They last a known time only where they were counted. */
export function scatterRecord(source: ScatterSource): RecordSource {
  const { table, stateDurationHours, ...rest } = source;
  if (stateDurationHours !== undefined && !(stateDurationHours > 0 && stateDurationHours < Infinity)) {
    refuse(
      `The state duration (${setting("stateDurationHours")}) must be a positive number of hours, not ${stateDurationHours}.`,
    );
  }
  const points = spreadStates(table);
  const observedHours =
    stateDurationHours && table.amounts === "counts" ? table.total * stateDurationHours : undefined;
  const notes = [
    ...table.notes,
    "Each cell's states are spread evenly over it.",
    ...(observedHours
      ? [
          `At ${rounded(stateDurationHours ?? 0)} h each, ${counted(table.total)} states make ${rounded(observedHours / HOURS_PER_YEAR, 3)} years.`,
        ]
      : []),
  ];
  const record = {
    variables: table.variables,
    points,
    ...(observedHours && { stateDurationHours, observedHours }),
    report: {
      files: [source.name],
      rowsUsed: points.coordinates.length / points.dimension,
      rowsSkipped: 0,
      skipped: [],
      notes,
    },
    warnings: [...table.warnings, ...unknowns(source)],
  };
  return { ...rest, kind: "record", record };
}
