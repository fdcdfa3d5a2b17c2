// The files of hydrodynamic programs whose columns have no row of names.
import { fileName } from "#text";
import type { Block } from "./blocks.js";
import type { Header } from "./header.js";
import { type Label, modeName, readLabel } from "./label.js";

/** HydroStar's `.rao`: keywords in comments, then the amplitude at each heading and the phase at each. */
function hydroStar({ above }: Block, width: number): Header | undefined {
  const field = (key: string): string | undefined =>
    above.flatMap(({ text }) => new RegExp(`^\\s*${key}\\b[\\s:]*(.*)`).exec(text)?.[1].trim() ?? [])[0];
  const headings = field("HEADING")?.split(/\s+/).map(Number) ?? [];
  if (field("NBHEADING") === undefined || width !== 1 + 2 * headings.length) return undefined;
  const [type, component] = [field("RAOTYPE") ?? "", Number(field("COMPONENT"))];
  const name = /^motion$/i.test(type)
    ? modeName(component)
    : `${type.toLowerCase()} ${component || ""}`.trim();
  const axis = above.flatMap(({ text }) => /^-+(\w+\s*\([^)]*\))-/.exec(text)?.[1] ?? []);
  const columns = (part: Label["part"]): Label[] =>
    headings.map((heading) => ({ name: name || undefined, unit: field("UNIT") || undefined, heading, part }));
  return {
    labels: [readLabel(axis.length > 0 ? axis : ["Frequency"]), ...columns("amplitude"), ...columns("phase")],
    titles: [],
  };
}

/** NEMOH's Tecplot files: quoted names after `VARIABLES=`, on one line or many, up to the first zone. */
function tecplot({ above }: Block, width: number): Header | undefined {
  const first = above.findIndex(({ text }) => /^\s*"?variables\s*=/i.test(text));
  const next = above.findIndex(({ text }, i) => i > first && !/^\s*"/.test(text));
  const lines = first < 0 ? [] : above.slice(first, next < 0 ? undefined : next);
  const names = lines.flatMap(({ text }) => text.match(/"[^"]*"/g) ?? []);
  if (names.length !== width) return undefined;
  return {
    labels: names.map((name) => readLabel([name])),
    titles: above.filter((line) => !lines.includes(line)),
  };
}

/** WAMIT's `.4`, which names nothing. Its settings decide what the axis is, and its rotations are scaled by a length. */
function wamit({ above }: Block, width: number, name: string): Header | undefined {
  const isRaos = /\.4$/.test(fileName(name)) || above.some(({ text }) => /WAMIT.*\.4\b/.test(text));
  if (!isRaos || width !== 7) return undefined;
  const others = ["Heading (deg)", "Mode", "Mod (-)", "Pha", "Re (-)", "Im (-)"].map((text) =>
    readLabel([text]),
  );
  return { labels: [{ name: "first column", isBareAxis: true }, ...others], titles: [] };
}

export function programHeader(block: Block, width: number, name: string): Header | undefined {
  return hydroStar(block, width) ?? tecplot(block, width) ?? wamit(block, width, name);
}
