import { canonicalUnit, readName, readUnit, type Variable, windHeightOf } from "#base";
import { plainText } from "#text";

export { canonicalUnit };

const OTHER_UNITS = /^(km|nmi|mi|[hk]?pa|k|degc|°f|degf|%|h|hr|hours?|min|k?w\/m|Bft|utc|units?)$/;

/** Whether the text is a unit that metocean files use. */
export function isKnownUnit(text: string): boolean {
  return readUnit(text) !== undefined || OTHER_UNITS.test(canonicalUnit(text));
}

/** Whether both units are given, and are not the same. */
export function unitsDiffer(a: string, b: string): boolean {
  return a !== "" && b !== "" && canonicalUnit(a) !== canonicalUnit(b);
}

/** Whether words in brackets say what a variable is, as in `Hs (swell)`, `period (Tp)` and `wind (10 m)`. */
function tellsMore(name: string, bracketed: string): boolean {
  const [alone, whole] = [readName(name), readName(`${name} ${bracketed}`)];
  if (!alone.measures || alone.measures === "direction") return false;
  return (
    (whole.meaning ?? alone.meaning) !== alone.meaning ||
    whole.qualifiers !== alone.qualifiers ||
    readName(bracketed).meaning !== undefined ||
    (alone.measures === "speed" && !!windHeightOf({ name: bracketed }))
  );
}

/** Parts `name (unit)` and `name [unit]`. */
export function splitLabel(label: string): Variable {
  const text = plainText(label)
    .replace(/[（）［］]/g, (bracket) => bracket.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
  const match = /(?:\(([^()]*)\)|\[([^[\]]*)\])$/.exec(text);
  if (!match || match.index === 0) return { name: text, unit: "" };
  const unit = (match[1] ?? match[2]).trim();
  const name = text.slice(0, match.index).trim();
  if (!isKnownUnit(unit) && tellsMore(name, unit)) return { name: text, unit: "" };
  return { name, unit: unit === "-" ? "" : unit };
}
