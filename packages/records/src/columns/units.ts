import { canonicalUnit, readUnit, type Variable } from "#base";

export { canonicalUnit };

const OTHER_UNITS = /^(km|nmi|mi|[hk]?pa|k|degc|°f|degf|%|h|hr|hours?|min|k?w\/m|utc|units?)$/;

/** Whether the text is a unit that metocean files use. */
export function isKnownUnit(text: string): boolean {
  return readUnit(text) !== undefined || OTHER_UNITS.test(canonicalUnit(text));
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
