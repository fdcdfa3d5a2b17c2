import { wordsOf } from "#base";
import { splitLabel } from "../columns/units.js";
import { type ClassLabel, classLabel, rank } from "./classes.js";
import { badLabel, type Line } from "./lines.js";
import type { Grid } from "./written.js";

const AMOUNT =
  /^(counts?|n|number( of .*)?|occurr?ences?|frequency of occurr?ence|prob(ability)?|percent(age)?|share)$/;
/** With more values than this, a column holds measurements and not classes. */
const MOST_CLASSES = 200;

/** A scatter table that is written as a list, with two classes and an amount to a row; undefined for other lines. */
export function listedGrid(name: string, lines: readonly Line[]): Grid | undefined {
  const top =
    lines.findIndex(({ cells }) => cells.length === 3 && classLabel(cells[0]) && classLabel(cells[1])) - 1;
  const header = lines[top]?.cells;
  if (
    header?.length !== 3 ||
    !(header[2] === "%" || AMOUNT.test(wordsOf(splitLabel(header[2]).name).join(" ")))
  )
    return undefined;
  const body = lines.slice(top + 1).filter(({ cells }) => !/^(sum|total)/i.test(cells[0]));
  const [down, across] = [0, 1].map((side) => {
    const labels = new Map<number, ClassLabel>();
    const ranks = body.map((line) => {
      const label = classLabel(line.cells[side] ?? "");
      if (!label) throw badLabel(name, line, line.cells[side] ?? "");
      labels.set(rank(label), label);
      return rank(label);
    });
    const sorted = [...labels.keys()].sort((a, b) => a - b);
    return {
      labels: sorted.map((key) => labels.get(key) as ClassLabel),
      placeOf: (at: number) => sorted.indexOf(ranks[at]),
    };
  });
  if ([down, across].some(({ labels }) => labels.length < 2 || labels.length > MOST_CLASSES))
    return undefined;
  const rows = down.labels.map(() => ({ line: 0, cells: across.labels.map(() => "") }));
  for (const [at, { number, cells }] of body.entries()) {
    const row = rows[down.placeOf(at)];
    // Rows that repeat a cell are sea states, with a third variable.
    if (row.cells[across.placeOf(at)] !== "") return undefined;
    row.cells[across.placeOf(at)] = cells[2] || "0";
    row.line ||= number;
  }
  const titles = lines
    .slice(0, top)
    .reverse()
    .flatMap(({ cells }) => cells);
  return {
    name,
    down: down.labels,
    across: across.labels,
    rows,
    side: [`${header[0]} \\ ${header[1]}`],
    titles: [header[2], ...titles],
  };
}
