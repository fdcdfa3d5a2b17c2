import { type Meaning, readName, readUnit, unlessRefused, wordsOf } from "#base";
import { quote } from "../wording.js";
import type { FileColumn } from "./file-columns.js";
import { withUnits } from "./given-units.js";
import { SYMBOLS } from "./near-names.js";
import { cellsMeaning, FREQUENCY_OF, type Sense, sensesOf, USUAL_LEVEL } from "./senses.js";
import { canonicalUnit, unitsDiffer } from "./units.js";

/** The words for a wind's first component, and the words that stand in their place for its second. */
const COMPONENTS: readonly (readonly [RegExp, string])[] = [
  [/\bu(?=\d{2,3}m?\b| ?wi?nd\b|grd\b| component (of )?wind\b)|(?<=\b(wind( speed)?|wspd?) ?)u\b/, "v"],
  [/\bx(?= ?wi?nd)|(?<=\bwind( speed)? ?)x\b/, "y"],
  [/\beastward(?= wind\b)/, "northward"],
  [/\bzonal(?= wind\b)/, "meridional"],
];
/** Fill values start here, in any usual unit of speed. */
const LARGEST_COMPONENT = 99;
/** Outside this range, in hertz, a frequency of waves is a fill value. */
const FREQUENCIES = [0.01, 5];
/** Names of angular frequencies, whose radians a unit such as 1/s leaves out. */
const ANGULAR = /\b(omega|angular|circular|radian)|ω|^w[pz]$/;
/** The names of a frequency that is the waves', though they do not say which. */
const PLAIN_FREQUENCY =
  /^((sea surface )?wave |angular )*(f|freq|frequency|frequenz|frequence|frekvens|omega|ω|w|周波数|频率|주파수)$/;
/** Runs of nines, as in 9.99 and 999. */
const NINES = /^9+(\.9+)?$/;

/** The speed at each height at which the file gives only the wind's components. */
function windSpeeds(columns: readonly FileColumn[], senses: readonly Sense[]): FileColumn[] {
  const levels = new Set(cellsMeaning(senses, "wind speed").map((cell) => senses[cell].level ?? USUAL_LEVEL));
  const plain = (text: string | undefined): string => wordsOf(text ?? "").join(" ");
  return columns.flatMap((first, u): FileColumn[] => {
    for (const field of ["name", "standardName"] as const) {
      const words = plain(first[field]);
      const [pattern, other] = COMPONENTS.find(([one]) => one.test(words)) ?? [];
      const v = pattern
        ? columns.findIndex(
            (one, cell) =>
              plain(one[field]) === words.replace(pattern, other ?? "") &&
              senses[cell].level === senses[u].level,
          )
        : -1;
      if (v < 0 || first.kind !== "number" || unitsDiffer(first.unit, columns[v].unit)) continue;
      const { level } = senses[u];
      if (levels.has(level ?? USUAL_LEVEL)) continue;
      levels.add(level ?? USUAL_LEVEL);
      const name = level ? `wind speed at ${level} m` : "wind speed";
      const compute = (number: (cell: number) => number): number => {
        const [east, north] = [number(u), number(v)];
        const isReal = Math.abs(east) < LARGEST_COMPONENT && Math.abs(north) < LARGEST_COMPONENT;
        return isReal ? Math.hypot(east, north) : Number.NaN;
      };
      const note = `The ${name} is computed from its components ${quote(first.name)} and ${quote(columns[v].name)}.`;
      const unit = canonicalUnit(first.unit);
      return [{ name, unit, kind: "number", incidental: true, derived: { from: [u, v], compute, note } }];
    }
    return [];
  });
}

function converted(
  name: string,
  unit: string,
  cell: number,
  note: string,
  convert: (value: number) => number,
): FileColumn {
  const compute = (number: (cell: number) => number): number => convert(number(cell));
  return { name, unit, kind: "number", incidental: true, derived: { from: [cell], compute, note } };
}

function periodFrom(column: FileColumn, cell: number, meaning: Meaning): FileColumn {
  const words = `${wordsOf(column.name).join(" ")}${column.description ? ` ${column.description.toLowerCase()}` : ""}`;
  const isAngular =
    canonicalUnit(column.unit) === "rad/s" ||
    (ANGULAR.test(words) && !/^(m?hz|hertz|cps)$/i.test(column.unit));
  const turn = isAngular ? 2 * Math.PI : 1 / (readUnit(column.unit)?.size ?? 1);
  const name = SYMBOLS[meaning] ?? meaning;
  const subject = /^T/.test(name) ? name : `The ${name}`;
  const note = `${subject} is computed as ${isAngular ? "2π over the angular" : meaning === "tp" ? "1 over the peak" : "1 over the"} frequency ${quote(column.name)}.`;
  return converted(name, "s", cell, note, (value) =>
    value / turn >= FREQUENCIES[0] && value / turn <= FREQUENCIES[1] ? turn / value : Number.NaN,
  );
}

/** Each period that the file gives only as a frequency. */
function periods(columns: readonly FileColumn[], senses: readonly Sense[]): FileColumn[] {
  const isUsable = (cell: number): boolean =>
    columns[cell].kind === "number" &&
    (columns[cell].unit === "" || readUnit(columns[cell].unit)?.quantity === "frequency");
  const named = [...FREQUENCY_OF].flatMap(([period, frequency]) => {
    const cells = cellsMeaning(senses, frequency).filter(isUsable);
    return cells.length === 1 && cellsMeaning(senses, period).length === 0
      ? [periodFrom(columns[cells[0]], cells[0], period)]
      : [];
  });
  if (named.length > 0 || columns.some(({ name }) => readName(name).quantity === "period")) return named;
  const plain = columns.flatMap(({ name, unit, description = "" }, cell) =>
    unit !== "" &&
    isUsable(cell) &&
    [name, description].some((text) => PLAIN_FREQUENCY.test(wordsOf(text).join(" ")))
      ? [cell]
      : [],
  );
  return plain.length === 1 ? [periodFrom(columns[plain[0]], plain[0], "period")] : [];
}

/** Wave models define Hrms as Hm0 / √2. No other height has so exact a factor. */
function significantHeight(columns: readonly FileColumn[], senses: readonly Sense[]): FileColumn[] {
  const cells = cellsMeaning(senses, "rms height").filter((cell) => columns[cell].kind === "number");
  if (cells.length !== 1 || cellsMeaning(senses, "hs").length > 0) return [];
  const source = columns[cells[0]];
  const note = `Hs is computed as √2 times the root-mean-square height ${quote(source.storedName ?? source.name)}.`;
  // A fill value stays as it is, so that it is still known for one.
  const convert = (value: number): number =>
    value < 0 || (value > 9.98 && (NINES.test(String(value)) || value >= 32767)) ? value : Math.SQRT2 * value;
  return [converted("Hs", source.unit, cells[0], note, convert)];
}

/**
 * The columns, then a wind speed, periods and Hs where a file gives only components, frequencies or the rms height.
 * `units` are the user's, on which a conversion may depend.
 */
export function withDerivedColumns(
  columns: readonly FileColumn[],
  units?: readonly string[],
): readonly FileColumn[] {
  // A unit that does not fit is refused when the columns are chosen, with the file's name.
  const sources = unlessRefused(() => withUnits(columns, units)) ?? columns;
  const senses = sensesOf(sources);
  const derived = [
    ...windSpeeds(sources, senses),
    ...periods(sources, senses),
    ...significantHeight(sources, senses),
  ];
  return [
    ...columns,
    ...derived.map((column) => ({ ...column, overTime: columns[column.derived?.from[0] ?? 0].overTime })),
  ];
}
