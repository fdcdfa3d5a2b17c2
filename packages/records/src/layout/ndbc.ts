import type { Layout } from "./layout.js";

/** The unit and the missing code of each column in NDBC's standard meteorological files. */
const NDBC_COLUMNS: Readonly<Record<string, readonly [unit: string, missing: number]>> = {
  WD: ["degT", 999],
  WDIR: ["degT", 999],
  WSPD: ["m/s", 99],
  GST: ["m/s", 99],
  WVHT: ["m", 99],
  DPD: ["sec", 99],
  APD: ["sec", 99],
  MWD: ["degT", 999],
  BAR: ["hPa", 9999],
  PRES: ["hPa", 9999],
  ATMP: ["degC", 999],
  WTMP: ["degC", 999],
  DEWP: ["degC", 999],
  VIS: ["nmi", 99],
  PTDY: ["hPa", 99],
  TIDE: ["ft", 99],
};

function entry(name: string): readonly [string, number] | undefined {
  return Object.hasOwn(NDBC_COLUMNS, name.toUpperCase()) ? NDBC_COLUMNS[name.toUpperCase()] : undefined;
}

function isNdbc({ columns }: Layout): boolean {
  return (
    columns.some(({ name }) => /^yy(yy)?$/i.test(name)) &&
    columns.filter(({ name }) => entry(name)).length >= 2
  );
}

/** The number that means "no value" in a column of an NDBC file; NaN in other files. */
export function ndbcMissingCode(layout: Layout, cell: number): number {
  return (isNdbc(layout) ? entry(layout.columns[cell]?.name ?? "")?.[1] : undefined) ?? Number.NaN;
}

/** Adds what NDBC files leave unsaid: the units before 2007, and that older rows lack TIDE. */
export function withNdbcConventions(layout: Layout): Layout {
  if (!isNdbc(layout)) return layout;
  const columns = layout.columns.map((column) => ({
    ...column,
    unit: column.unit || (entry(column.name)?.[0] ?? ""),
  }));
  const endsWithTide = columns.at(-1)?.name.toUpperCase() === "TIDE";
  return {
    ...layout,
    columns,
    fewestCells: Math.min(layout.fewestCells, columns.length - (endsWithTide ? 1 : 0)),
  };
}
