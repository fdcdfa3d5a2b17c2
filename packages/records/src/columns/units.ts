import type { Variable } from "#base";

/** Spellings of one unit, the usual one first. */
const SPELLINGS: readonly (readonly [string, RegExp])[] = [
  ["m", /^(m|met(er|re)s?)$/],
  ["s", /^(s|secs?|seconds?)$/],
  [
    "m/s",
    /^(m\/s(ec)?|m[.*·]?s(\*\*|\^)?(-1|⁻¹)|mps|met(er|re)s?sec(ond)?-1|met(er|re)s?(per|\/)sec(ond)?)$/,
  ],
  ["ft", /^(ft|feet|foot)$/],
  ["kn", /^(kn|kts?|knots?)$/],
  ["km/h", /^(km\/hr?|kph|kmh)$/],
  ["deg", /^(°|deg(r|rees?)?)_?(t|n|true)?$/],
  ["degc", /^((°|deg(rees?)?)_?c|celsius)$/],
  ["hpa", /^(hpa|mb|mbar)$/],
];
const OTHER_UNITS =
  /^([ck]m|mm|cm\/s|ft\/s|mph|nmi|mi|k?pa|hz|rad|k|°f|degf|%|h|hr|hours?|min|k?w\/m|utc|units?)$/;

/** One spelling for each unit, so that `sec` equals `s`. */
export function canonicalUnit(unit: string): string {
  // Labels made for plots hold LaTeX, as in m s$^{-1}$.
  const compact = unit
    .toLowerCase()
    .replace(/\^\{?\\circ|\\degree/g, "°")
    .replace(/\\(?:mathrm|text|rm|cdot|[,; ])|[\s${}]/g, "")
    .replace("−", "-");
  return SPELLINGS.find(([, pattern]) => pattern.test(compact))?.[0] ?? compact;
}

/** Whether the text is a unit that metocean files use. */
export function isKnownUnit(text: string): boolean {
  const unit = canonicalUnit(text);
  return OTHER_UNITS.test(unit) || SPELLINGS.some(([usual]) => usual === unit);
}

/** Whether both units are given, and are not the same. */
export function unitsDiffer(a: string, b: string): boolean {
  return a !== "" && b !== "" && canonicalUnit(a) !== canonicalUnit(b);
}

/** Parts `name (unit)` and `name [unit]`. */
export function splitLabel(label: string): Variable {
  const text = label
    .replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
  const match = /(?:\(([^()]*)\)|\[([^[\]]*)\])$/.exec(text);
  if (!match || match.index === 0) return { name: text, unit: "" };
  const unit = (match[1] ?? match[2]).trim();
  return { name: text.slice(0, match.index).trim(), unit: unit === "-" ? "" : unit };
}
