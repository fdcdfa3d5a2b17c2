import { quantityOf, wordsOf } from "#base";
import { splitLabel } from "../columns/units.js";
import { quote } from "../wording.js";
import { type ClassLabel, classLabel, rank } from "./classes.js";
import { badLabel, badLine, type Grid, type Line } from "./lines.js";

/** A record may have a column of the first names, for its samples or its hours, but none of the second. */
const PERHAPS_AMOUNT = /^(counts?|n|number( of .*)?|freq(uency)?|hours|weight|size)$/;
const AMOUNT =
  /^((freq(uency)? (of )?)?occ(urr?ences?)?|prob(ability)?( of occurr?ence)?|percent(age)?|share)$/;
/** With more values than this, or fewer rows than this to a value, a column holds measurements and not classes. */
const CLASSES = { most: 200, rows: 1.5 };

/** A scatter table that is written as a list, with two classes and an amount to a row; undefined for other lines. */
export function listedGrid(name: string, lines: readonly Line[]): Grid | undefined {
  const top = lines.findIndex(({ cells }) => cells.filter(classLabel).length >= 3) - 1;
  const header = lines[top]?.cells ?? [];
  const words = (text: string): string => wordsOf(splitLabel(text.replace(/^%$/, "percent")).name).join(" ");
  const amount = header.findIndex(
    (text, cell) => cell > 1 && [AMOUNT, PERHAPS_AMOUNT].some((one) => one.test(words(text))),
  );
  if (amount < 0) return undefined;
  // A class may have its limits in columns of their own.
  const kinds = header
    .slice(0, amount)
    .map((text, cell) => quantityOf(splitLabel(text)) ?? (amount === 2 ? cell : undefined));
  const sides = [...new Set(kinds)].flatMap((kind) =>
    kind === undefined ? [] : [[...kinds.keys()].filter((cell) => kinds[cell] === kind)],
  );
  if (sides.length < 2) return undefined;
  const isSure = AMOUNT.test(words(header[amount]));
  const body = lines.slice(top + 1).filter(({ cells }) => !/^(sum|total)/i.test(cells[0]));
  const stray = (line: Line): number | undefined =>
    sides.flat().find((cell) => !classLabel(line.cells[cell] ?? ""));
  const damaged = body.find((line) => stray(line) !== undefined);
  const [down, across] = sides.map((cells) => {
    const own = body.map((line): ClassLabel => {
      const labels = cells.map((cell) => classLabel(line.cells[cell] ?? "") ?? { value: 0 });
      const limits = labels.map(({ value, lower, upper }) => value ?? lower ?? upper ?? 0);
      return cells.length === 1 ? labels[0] : { lower: Math.min(...limits), upper: Math.max(...limits) };
    });
    const labels = [...new Map(own.map((label) => [rank(label), label])).values()].sort(
      (a, b) => rank(a) - rank(b),
    );
    return { labels, placeOf: (at: number) => labels.findIndex((label) => rank(label) === rank(own[at])) };
  });
  const most = Math.min(CLASSES.most, body.length / CLASSES.rows);
  if ([down, across].some(({ labels }) => labels.length < 2 || labels.length > most)) return undefined;
  const rows = down.labels.map(() => ({ line: 0, cells: across.labels.map(() => "") }));
  for (const [at, line] of body.entries()) {
    const [row, cell] = [rows[down.placeOf(at)], across.placeOf(at)];
    if (row.cells[cell] !== "") {
      if (!isSure) return undefined;
      throw badLine(
        name,
        line,
        `this cell of the scatter table is listed twice. Keep two variables, and add up ${quote(header[amount])} over any others.`,
      );
    }
    row.cells[cell] = line.cells[amount] || "0";
    row.line ||= line.number;
  }
  if (damaged) throw badLabel(name, damaged, damaged.cells[stray(damaged) ?? 0] ?? "");
  const titles = lines.slice(0, top).flatMap(({ cells }) => cells);
  return {
    name,
    down: down.labels,
    across: across.labels,
    rows,
    side: [`${header[sides[0][0]]} \\ ${header[sides[1][0]]}`],
    titles: [header[amount], ...titles.reverse()],
  };
}
