// What the studies of unseen storms share: their sites, and their Markdown tables.
export const LONG_SITES = ["ndbc-42040", "ndbc-44005", "ndbc-46026", "crowdy-head", "angourie"];

export const mean = (list: readonly number[]): number => list.reduce((a, b) => a + b) / list.length;

export function median(list: readonly number[]): number {
  const sorted = list.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

export const line = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

export function heading(...cells: string[]): void {
  console.log();
  line(...cells);
  line(...cells.map(() => "---"));
}
