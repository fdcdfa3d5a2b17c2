import { meaningOf, qualifiersOf, type Variable } from "#base";

const TOTAL_SEA = /\b(total|combined|all waves)\b/i;

/** The titles in a line where wide spaces part them, or else where only their words show that a new one starts. */
export function spacedTitles(line: string): string[] {
  const titles = line.trim().split(/\s{2,}|\t/);
  return titles.length > 1 ? titles : line.trim().split(/ (?=(?:total|wind|swell)\b)/i);
}

/** The title of each column where titles stand in cells: the nearest at or before it. */
function titlesByCell(count: number, titles: readonly string[]): string[] {
  let title = "";
  return Array.from({ length: count }, (_, cell) => {
    title = titles[cell] || title;
    return title;
  });
}

/**
 * Titles that are merely spaced above their columns go by order: each group of a sea's parts starts with the name
 * that is repeated first.
 */
function titlesByOrder(names: readonly string[], titles: readonly string[]): string[] {
  const parts = titles.filter((title) => TOTAL_SEA.test(title) || qualifiersOf(title) !== "");
  const leader = names.find((name, cell) => meaningOf(name) && names.lastIndexOf(name) > cell);
  if (names.filter((name) => name === leader).length !== parts.length) return [];
  let group = -1;
  return names.map((name) => {
    if (name === leader) group++;
    return parts[group] ?? "";
  });
}

/**
 * Tells repeated names apart by the titles above them, as `HS`, `WIND SEA HS` and `SWELL HS`. The total sea's keep
 * their plain names.
 */
export function withGroupTitles(
  variables: readonly Variable[],
  titles: readonly string[],
  standInCells: boolean,
): readonly Variable[] {
  const names = variables.map(({ name }) => name);
  const isRepeated = (name: string): boolean =>
    name !== "" && names.indexOf(name) !== names.lastIndexOf(name);
  if (!names.some(isRepeated) || titles.filter(Boolean).length < 2) return variables;
  const above = standInCells ? titlesByCell(names.length, titles) : titlesByOrder(names, titles);
  return variables.map((variable, cell) => {
    const title = above[cell] ?? "";
    const isPart = qualifiersOf(title) !== "" && !!meaningOf(variable.name);
    const needsTitle = title !== "" && !TOTAL_SEA.test(title) && (isRepeated(variable.name) || isPart);
    return needsTitle ? { ...variable, name: `${title} ${variable.name}` } : variable;
  });
}
