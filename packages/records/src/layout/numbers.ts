import { COMMA, type RowScanner } from "./scanner.js";

export const POINT = 46;

export const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];
/** Up to here the digits and the power of ten are exact doubles, so their quotient is correctly rounded. */
export const EXACT_DIGITS = 15;

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** Grouped thousands, where they cannot be taken for decimals: a decimal mark follows, or spaces group. */
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:['’ ]\d{3})+(?:\.\d+)?)$/;
const MISSING =
  /^(?:|[-+]?nan|na|n\/a|n\.a\.?|nat|<na>|null|none|nil|missing|mm|-+|–|—|\.|\?|\*+|#n\/a|#[a-z/0]+[!?])$/i;

/** Whether a cell says that it has no value. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** The finite number that a cell spells with the given decimal mark, or NaN. */
export function numberFromText(text: string, mark: number): number {
  let plain = mark === COMMA ? text.replace(/[.,]/g, (found) => (found === "." ? "," : ".")) : text;
  if (!PLAIN.test(plain)) {
    // Full-width digits and no-break spaces, the typographic minus, and Fortran's D exponent.
    plain = plain
      .replace(/[\uff0b-\uff19\u00a0\u202f\u2009]/g, (letter) => letter.normalize("NFKC"))
      .replaceAll("−", "-")
      .replace(/(?<=\d)d(?=[-+]\d)/i, "e");
    if (GROUPED.test(plain)) plain = plain.replace(/[,'’ ]/g, "");
    if (!PLAIN.test(plain)) return Number.NaN;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Whether a cell is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  return !Number.isNaN(numberFromText(text, POINT)) || !Number.isNaN(numberFromText(text, COMMA));
}

/** As `numberFromText`, for a cell of the scanner's row. Short plain numbers make no string. */
export function numberInCell(scanner: RowScanner, cell: number, mark: number): number {
  if (cell >= scanner.count) return Number.NaN;
  const { bytes } = scanner;
  const end = scanner.ends[cell];
  let at = scanner.starts[cell];
  if (at === end) return Number.NaN;
  const negative = bytes[at] === 45;
  if (negative) at++;
  let mantissa = 0;
  let digits = 0;
  let markAfter = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (bytes[at] === mark && markAfter < 0) markAfter = digits;
    else break;
  }
  if (at < end || digits === 0 || digits > EXACT_DIGITS) return numberFromText(scanner.text(cell), mark);
  const value = mantissa / POWERS_OF_TEN[markAfter < 0 ? 0 : digits - markAfter];
  return negative ? -value : value;
}
