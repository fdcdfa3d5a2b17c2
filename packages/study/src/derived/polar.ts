import type { RecordOptions } from "@envcontour/records";
import {
  DEFAULTS,
  EnvcontourError,
  meaningOf,
  quantityOf,
  setting,
  type Variable,
  type Warning,
  withSymbols,
} from "#base";
import { fromFile } from "../files.js";
import { knownRows, type Timed } from "../groups/rows.js";
import { undirectedWarnings } from "../groups/undirected.js";
import type { Settings } from "../settings/declarations.js";
import type { RecordSource } from "../sources/source.js";

/** These need a period, a wind or a part of the record, which a polar contour has not. */
const IDLE = [
  "by",
  "sectors",
  "months",
  "structure",
  "wavePeriods",
  "slices",
  "spectrum",
  "windSpeeds",
  "hubHeight",
] as const;

function refuse(message: string): never {
  throw new EnvcontourError("not-applicable", message);
}

/** A polar contour's record is one variable with its directions, which the second of two columns may name. */
export function polarReading({ columns = ["hs"], directionColumn }: RecordOptions): RecordOptions {
  const named = columns.findIndex((name) => quantityOf({ name: String(name) }) === "direction");
  const place = columns.length === 2 && named < 0 ? 1 : named;
  const rest = columns.filter((_, i) => i !== place);
  const other = quantityOf({ name: String(columns[place]) });
  if (rest.length !== 1 || (place >= 0 && other !== undefined && other !== "direction"))
    refuse(
      `A polar contour is of one variable and its direction, such as ${setting("columns", "hs,direction")}. For periods by direction, give ${setting("by", "sector")} in place of ${setting("polar")}.`,
    );
  // The plain word is no choice among a file's directions.
  const isNamed = place >= 0 && !/^dir(ection)?$/i.test(String(columns[place]));
  return {
    columns: rest,
    findDirection: true,
    directionColumn: directionColumn ?? (isNamed ? String(columns[place]) : undefined),
  };
}

/** A record of heights and directions as one of vectors, (Hs sin θ, Hs cos θ), after Mackay and de Hauteclocque (2023). */
export function polar(source: RecordSource, settings: Settings): RecordSource {
  if (!settings.polar) return source;
  const { name, record, derived } = source;
  const idle =
    IDLE.find((own) => settings[own] !== undefined) ??
    (settings.methods?.some((method) => method !== "minimal") && "methods") ??
    false;
  const refused =
    idle ||
    (settings.scale === "std" && "scale") ||
    (settings.bounds?.some((text) => text !== "none") && "bounds");
  if (refused)
    refuse(`A polar contour has no use for ${setting(refused)}. Leave it or ${setting("polar")} out.`);
  if (record.variables.length !== 1 || !record.direction)
    refuse(
      `${name}: a polar contour needs a record of one variable, read with its directions. Read it with the setting ${setting("polar")}, and ${setting("columns", "hs,direction")}.`,
    );
  const known = fromFile(name, () => knownRows(record, "sector"));
  const [variable] = withSymbols(record.variables);
  const sizes = known.points.coordinates;
  if (sizes.some((size) => size < 0))
    refuse(
      `${name}: "${variable.name}" has negative values, so it is no height or speed to draw by direction. Choose other ${setting("columns")}.`,
    );
  const { degrees, name: column, convention } = known.direction as NonNullable<Timed["direction"]>;
  const coordinates = new Float64Array(2 * sizes.length);
  for (let row = 0; row < sizes.length; row++) {
    const angle = (degrees[row] * Math.PI) / 180;
    coordinates[2 * row] = sizes[row] * Math.sin(angle);
    coordinates[2 * row + 1] = sizes[row] * Math.cos(angle);
  }
  const from = derived?.from ?? source;
  return {
    ...source,
    record: {
      ...known,
      variables: ["east", "north"].map((side) => ({ name: `${variable.name} ${side}`, unit: variable.unit })),
      points: { dimension: 2, coordinates },
      polar: true,
    },
    derived: {
      ...derived,
      from,
      allRound: { ...source, derived: { ...derived, from } },
      described: {
        ...derived?.described,
        polar: variable,
        direction: { name: column, convention, rows: sizes.length },
      },
      warnings: [
        ...(derived?.warnings ?? []),
        ...unlikeDirection(variable, column),
        ...undirectedWarnings(record as Timed, known, settings.separationHours ?? DEFAULTS.separationHours),
      ],
    },
  };
}

/** Warns where waves would be drawn along the wind's direction, or a speed along that of the waves. */
function unlikeDirection(variable: Variable, column: string): Warning[] {
  const sense = meaningOf(column);
  const isOfWaves = sense === "wave direction" || sense === "peak direction";
  const isUnlike =
    quantityOf(variable) === "speed"
      ? isOfWaves
      : sense === "wind direction" || sense === "current direction";
  const message = `${variable.name} is drawn along "${column}", which is the ${sense} and not its own. If the file has its own, name that with ${setting("directionColumn")}.`;
  return isUnlike ? [{ code: "unlike-direction", message }] : [];
}
