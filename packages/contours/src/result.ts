import { EnvcontourError, type Variable } from "#base";
import schema from "../result.schema.json";
import { checkSchema } from "./check-schema.js";
import type { Contour, Group, GroupSummary, Position } from "./contour.js";
import type { Frame } from "./frame.js";

/** The content of `result.json`. */
export interface Result {
  readonly formatVersion: 1;
  /**
   * In the order of the coordinates.
   * @minItems 1
   */
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  /** Where the requirement came from; the other fields depend on the kind. */
  readonly source: { readonly kind: "table" | "model" | "record"; readonly [field: string]: unknown };
  /** All that is needed to repeat the run. */
  readonly settings: { readonly [name: string]: unknown };
  readonly warnings: readonly string[];
  /** One for each warning. */
  readonly warningCodes?: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
  /** Empty where there is only one variable. */
  readonly contours: readonly Contour[];
  /** Each variable's own return values, in its units. A contour must reach them, and may reach further. */
  readonly returnValues?: readonly {
    /** Its name. */
    readonly variable: string;
    /** Absent where only a probability is known. */
    readonly returnPeriodYears?: number;
    readonly probability?: number;
    readonly value: number;
    /** For storm tails: the two-sided 90% confidence limits. */
    readonly lower?: number;
    readonly upper?: number;
    /** Absent on the whole record's. */
    readonly group?: Group;
  }[];
  /** How the wind of `seasByWind` was brought to hub height. Heights are in metres. */
  readonly windProfile?: {
    readonly axis: Position;
    readonly height: number;
    /** Whether neither a setting nor the variable's name gave that height. */
    readonly isAssumed: boolean;
    readonly hubHeight: number;
    readonly shear: number;
    /** Those that were asked for, at hub height in m/s. */
    readonly speeds: number[];
  };
  /** Every group that was asked for, also those without a contour. */
  readonly groups?: readonly GroupSummary[];
  /** For each return period: how often a storm of any group passes the largest wave height on that group's contour. */
  readonly combinedReturnPeriods?: readonly {
    readonly returnPeriodYears: number;
    readonly combinedYears: number;
  }[];
  /** The limit on design conditions: the highest possible sea by ascending period, as pairs of period and height. */
  readonly steepnessLimit?: {
    readonly periodAxis: Position;
    readonly heightAxis: Position;
    readonly points: number[][];
  };
}

const FORMAT_VERSION = 1;

function refuse(path: string, fault: string): never {
  throw new EnvcontourError("invalid-data", `This is not a whole envcontour result: ${path} ${fault}.`);
}

/**
 * Checks the parsed content of a `result.json` from this or any earlier release, and returns it whole, with any fields
 * that it does not know. A newer format is refused with `unsupported-version`.
 *
 * @example
 * const { contours } = parseResult(JSON.parse(text));
 */
export function parseResult(json: unknown): Result {
  const version = (json as { formatVersion?: unknown } | null | undefined)?.formatVersion;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new EnvcontourError(
      "unsupported-version",
      `This result has format version ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade envcontour.`,
    );
  }
  checkSchema(json, schema, refuse);
  checkLengths(json as Result);
  return json as Result;
}

/** What a schema cannot say: that the lists agree in length, and that positions exist. */
function checkLengths({ variables, frame, contours, steepnessLimit, windProfile }: Result): void {
  const sized = (list: readonly unknown[] | undefined, length: number, path: string): void => {
    if (list && list.length !== length) refuse(path, `must be a list of ${length}`);
  };
  const point = (list: readonly number[] | undefined, path: string): void =>
    sized(list, variables.length, path);
  const within = (position: number, list: readonly unknown[], path: string, what: string): void => {
    if (position >= list.length) refuse(path, `must be the position of a ${what}`);
  };
  point(frame.center, "frame.center");
  point(frame.scale, "frame.scale");
  for (const name of ["periodAxis", "heightAxis"] as const)
    within(steepnessLimit?.[name] ?? 0, variables, `steepnessLimit.${name}`, "variable");
  within(windProfile?.axis ?? 0, variables, "windProfile.axis", "variable");
  for (const [i, pair] of (steepnessLimit?.points ?? []).entries())
    sized(pair, 2, `steepnessLimit.points[${i}]`);
  contours.forEach((contour, index) => {
    const { vertices, directions, band, limits, faces = [], designConditions = [] } = contour;
    const path = `contours[${index}]`;
    for (const [name, points = []] of Object.entries({
      vertices,
      directions,
      "band.inner": band?.inner,
      "band.outer": band?.outer,
    }))
      for (const [i, entry] of points.entries()) point(entry, `${path}.${name}[${i}]`);
    for (const end of ["low", "high"] as const) point(limits?.[end], `${path}.limits.${end}`);
    for (const name of ["weights", "requirement"] as const)
      sized(contour[name], directions.length, `${path}.${name}`);
    for (const [i, face] of faces.entries())
      for (const [j, corner] of face.entries())
        within(corner, vertices, `${path}.faces[${i}][${j}]`, "vertex");
    for (const [i, { point: at, uncapped, storms }] of designConditions.entries())
      for (const [name, entry] of Object.entries({
        point: at,
        uncapped,
        "storms.low": storms?.low,
        "storms.high": storms?.high,
      }))
        point(entry, `${path}.designConditions[${i}].${name}`);
  });
}
