import type { Group } from "@envcontour/contours";
import { EnvcontourError, monthName, refuse, setting } from "#base";

/** The settings that divide a record. */
export interface Grouping {
  readonly by?: "month" | "season" | "sector";
  readonly sectors?: number | string;
  readonly sectorRule?: "own" | "norsok";
  readonly months?: string;
}

/** Sectors of 10°, the narrowest in use. */
const MOST_GROUPS = 36;
const SEASONS = "12-2,3-5,6-8,9-11";
export const DEFAULT_SECTORS = 8;
const COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW";

/** The months of a group in their order, which may pass the end of the year. */
export function monthsIn({ from, to }: Pick<Group, "from" | "to">): number[] {
  return Array.from({ length: ((to - from + 12) % 12) + 1 }, (_, i) => ((from - 1 + i) % 12) + 1);
}

function monthGroup(from: number, to: number): Group {
  return from === to
    ? { kind: "month", label: monthName(from), from, to }
    : { kind: "season", label: `${monthName(from)}-${monthName(to)}`, from, to };
}

/** One group for each run of months in a text such as `5-8,11-2`. */
export function monthGroups(text: string): Group[] {
  return String(text)
    .split(",")
    .map((part) => {
      const [, first, last = first] = /^(\d{1,2})(?:\s*-\s*(\d{1,2}))?$/.exec(part.trim()) ?? [];
      const [from, to] = [Number(first), Number(last)];
      if (!(from >= 1 && from <= 12 && to >= 1 && to <= 12))
        refuse("Give months from 1 to 12, such as 7, 5-8 or 11-2. A comma begins another group.");
      return monthGroup(from, to);
    });
}

function sectorGroup(start: number, end: number, name?: string): Group {
  const [from, to] = [start % 360, end % 360 || 360].map((degrees) => Number(degrees.toFixed(6)));
  const [first, last] = [from, to].map((degrees) => Number(degrees.toFixed(2)));
  return { kind: "sector", label: name ?? `${first}°-${last}°`, from, to };
}

/** So many equal sectors, the first centred on north, or those of a text such as `45-135,315-45`, each clockwise. */
export function sectorGroups(sectors: number | string): Group[] {
  const remedy = `Give a number of sectors from 2 to ${MOST_GROUPS}, or sectors in degrees clockwise, such as 45-135 or 315-45.`;
  if (/^\d+$/.test(String(sectors).trim())) {
    const count = Number(sectors);
    if (count < 2 || count > MOST_GROUPS) refuse(remedy);
    const names = COMPASS.split(" ");
    return Array.from({ length: count }, (_, i) =>
      sectorGroup(
        ((i + count - 0.5) * 360) / count,
        ((i + 0.5) * 360) / count,
        names.length % count === 0 ? names[(i * names.length) / count] : undefined,
      ),
    );
  }
  return String(sectors)
    .split(",")
    .map((part) => {
      const [, from, to] = (/^([\d.]+)\s*-\s*([\d.]+)$/.exec(part.trim()) ?? []).map(Number);
      if (!(from <= 360 && to <= 360) || from === to || from - to === 360) refuse(remedy);
      return sectorGroup(from, to);
    });
}

/**
 * NORSOK N-003 gives each of n equal sectors n / 2 times the return period. Any sector is taken as one of as many as
 * would fill the compass, so that it needs no others, and unequal ones are together crossed as often as equal ones.
 */
export function norsokFactor({ from, to }: Group): number {
  return Math.max(1, Number((180 / ((to - from + 360) % 360)).toPrecision(6)));
}

export function isSameGroup(one: Group, other: Group): boolean {
  return one.kind === other.kind && one.from === other.from && one.to === other.to;
}

/** The groups that the settings ask for, each once; none for the whole record alone. */
export function groupsOf({ by, sectors, sectorRule, months }: Grouping): Group[] {
  if (by !== undefined && !["month", "season", "sector"].includes(by))
    refuse(`A record is divided by month, season or sector (${setting("by")}), not by "${by}".`);
  const bySector = by === "sector" || sectors !== undefined;
  if (sectorRule !== undefined && sectorRule !== "own" && sectorRule !== "norsok")
    refuse(`The sector rule (${setting("sectorRule")}) is own or norsok, not "${sectorRule}".`);
  if (sectorRule === "norsok" && !bySector)
    refuse(
      `NORSOK's rule is for sectors. Give ${setting("by", "sector")} too, or leave ${setting("sectorRule")} out.`,
    );
  if (bySector && (months !== undefined || (by ?? "sector") !== "sector"))
    refuse(
      `A run divides the record by direction or by time of year, not by both. Make one run with ${setting("sectors")}, and another with ${setting(months === undefined ? "by" : "months")}.`,
    );
  const runs =
    bySector || (by ?? months) === undefined
      ? []
      : monthGroups(months ?? (by === "month" ? "1-12" : SEASONS));
  const asked = bySector
    ? sectorGroups(sectors ?? DEFAULT_SECTORS)
    : by === "month"
      ? runs.flatMap(monthsIn).map((month) => monthGroup(month, month))
      : runs;
  if (asked.length > MOST_GROUPS)
    throw new EnvcontourError("limit-exceeded", `One run is limited to ${MOST_GROUPS} groups.`);
  return asked.filter((group, i) => asked.findIndex((other) => isSameGroup(group, other)) === i);
}

/** The setting that names one group, for a message. */
export function groupSetting({ kind, from, to }: Group): string {
  return setting(kind === "sector" ? "sectors" : "months", from === to ? from : `${from}-${to}`);
}

/** The group that the settings ask for, in a study that takes no more than one. */
export function onlyGroup(settings: Grouping): Group | undefined {
  const groups = groupsOf(settings);
  if (groups.length <= 1) return groups[0];
  refuse(
    `This takes one group at a time, and ${groups.length} were asked for. Name one, such as ${groupSetting(groups[0])}.`,
  );
}

export function ungrouped<Given extends Grouping>({
  by,
  sectors,
  sectorRule,
  months,
  ...rest
}: Given): Omit<Given, keyof Grouping> {
  return rest;
}
