import { wordsOf } from "#base";
import { quote } from "../wording.js";
import type { FileColumn } from "./file-columns.js";
import { cellsMeaning, levelOf, sensesOf } from "./senses.js";
import { canonicalUnit, unitsDiffer } from "./units.js";

/** The words for a wind's first component, and the words that stand in their place for its second. */
const COMPONENTS: readonly (readonly [RegExp, string])[] = [
  [/^u(?=\d{2,3}m?$| ?wi?nd\b)/, "v"],
  [/^x(?= ?wind\b)/, "y"],
  [/(?<=^wind )u\b/, "v"],
  [/^eastward(?= wind\b)/, "northward"],
];
/** Fill values start here, in any usual unit of speed. */
const LARGEST_COMPONENT = 99;
/** Outside this range, in hertz, a peak frequency is a fill value. */
const FREQUENCIES = [0.01, 5];

function windSpeeds(columns: readonly FileColumn[]): FileColumn[] {
  const plain = (text: string | undefined): string => wordsOf(text ?? "").join(" ");
  return columns.flatMap((first, u): FileColumn[] => {
    for (const field of ["name", "standardName"] as const) {
      const words = plain(first[field]);
      const [pattern, other] = COMPONENTS.find(([one]) => one.test(words)) ?? [];
      const v = pattern
        ? columns.findIndex((one) => plain(one[field]) === words.replace(pattern, other ?? ""))
        : -1;
      if (v < 0 || first.kind !== "number" || unitsDiffer(first.unit, columns[v].unit)) continue;
      const level = levelOf(first.name);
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

function peakPeriod(columns: readonly FileColumn[], cell: number): FileColumn {
  const compute = (number: (cell: number) => number): number => {
    const frequency = number(cell);
    return frequency >= FREQUENCIES[0] && frequency <= FREQUENCIES[1] ? 1 / frequency : Number.NaN;
  };
  const note = `Tp is computed as 1 over the peak frequency ${quote(columns[cell].name)}.`;
  return {
    name: "Tp",
    unit: "s",
    kind: "number",
    incidental: true,
    derived: { from: [cell], compute, note },
  };
}

/** The columns, then a wind speed and a peak period where a file gives only components or a frequency. */
export function withDerivedColumns(columns: readonly FileColumn[]): readonly FileColumn[] {
  const senses = sensesOf(columns);
  const frequencies = cellsMeaning(senses, "peak frequency").filter((cell) =>
    /^(|hz|hertz|1\/s|s(\*\*|\^)?-1)$/.test(canonicalUnit(columns[cell].unit)),
  );
  const lacksPeriod = cellsMeaning(senses, "tp").length === 0 && frequencies.length === 1;
  return [
    ...columns,
    ...(cellsMeaning(senses, "wind speed").length === 0 ? windSpeeds(columns) : []),
    ...(lacksPeriod ? [peakPeriod(columns, frequencies[0])] : []),
  ];
}
