import { readUnit } from "#base";

/** What the text above a column says of it. Each field is absent where the text is silent. */
export interface Label {
  /** Without the words that the other fields stand for. */
  readonly name?: string;
  readonly unit?: string;
  /** In degrees. */
  readonly heading?: number;
  readonly part?: "amplitude" | "phase" | "real" | "imaginary";
  readonly isSquared?: true;
  readonly isPerSlope?: true;
  /** For an axis that only its place in the file tells. */
  readonly isBareAxis?: true;
}

const NUMBER = String.raw`([-+]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)`;
const DEGREES = String.raw`(?:°|º|deg(?:ree)?s?\b)`;
const HEADING_WORD = String.raw`(?:\b(?:wave )?(?:headings?|directions?|dir|beta|hdg|incidence)|β)`;
/** `Heading (deg): 90`, `Roll 90°` and a bare `90`. */
const HEADINGS = [
  String.raw`${HEADING_WORD}(?: angle)?[\s=:]*(?:[([]${DEGREES}[)\]])?[\s=:]*${NUMBER}\s*(?:${DEGREES}|[([]${DEGREES}[)\]])?`,
  String.raw`(?:\bat |@ ?)?(?<![\w.^])${NUMBER}\s*${DEGREES}(?!\s*(?:/|per\b))`,
  String.raw`^${NUMBER}\s*(?:[([]${DEGREES}[)\]])?$`,
];

const PARTS: readonly (readonly [Label["part"], RegExp])[] = [
  [
    "phase",
    /(?:\b|(?<=[a-z]))(?:phasen?|phases)(?: (?:angle|lag|lead))?\b|\b(?:pha|phs|ph|fase|lag|arg|ang)\b|^(?:angle|eps\w*|ε|φ)(?![a-z])/i,
  ],
  ["real", /\b(?:re|real)(?: part)?\b/i],
  ["imaginary", /\b(?:im|imag|imaginary)(?: part)?\b/i],
  ["amplitude", /\b(?:amp|ampl|amplitudes?|mod|modulus|abs|mag|magnitude|gain)\b|\|/i],
];
const FILLER =
  /\b(?:raos?|r\.a\.o\.?s?|values?|response amplitude operators?|transfer functions?)\b|\/ ?(?:a|ζ ?a?|zeta ?a?|η)(?![a-z])/gi;
export const SQUARED = /\b(?:squared?|sqr?)\b|(?<!\/ ?\w+)(?:(?:\^|\*\*)\s*2|²)/i;
export const PER_HEIGHT = /(?:\bper |\/ ?)(?:unit |met(?:re|er) (?:of )?)?wave height/i;
export const PER_SLOPE =
  /(?:per |\/\s*)?(?:unit |max\w* )*(?:wave )?slope|\/\s*\(?k\s*[*·]?\s*(?:a|ζa?|zeta a?|zeta|η)\)?(?![a-z])/i;

/** The second half of a corner cell, as in `Period (s) \ Heading (deg)`. */
const CORNER = /[\\/] ?(?:wave )?(?:heading|direction)\D*$/i;
const BRACKETED = /(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))(?:(?:\^|\*\*)2|²)?/g;
const OTHER_UNITS =
  /^(?:min|ms|rpm|[kM]?N[.·*\- ]?m?|[kM]?Pa|te|kips?|lbf?|%|dB(?: .*)?|[-–1]|non-?dim\w*|dimensionless)$/i;

function isUnit(text: string): boolean {
  return text.includes("/") || OTHER_UNITS.test(text) || readUnit(text.replace(/\^?[2²]$/, "")) !== undefined;
}

/** A text's unit, in brackets or at its end, and the rest of it. */
function splitUnit(text: string): { rest: string; unit?: string } {
  for (const { 0: found, index } of [...text.matchAll(BRACKETED)].reverse()) {
    const unit = (/[)\]]$/.test(found) ? found.slice(1, -1) : found).replace(/ per /i, "/").trim();
    if (isUnit(unit)) return { rest: text.slice(0, index) + text.slice(index + found.length), unit };
  }
  const words = text.replace(/ per (?=\S+$)| ?\/ ?/gi, "/").split(" ");
  const [before = "", last] = ["", ...words].slice(-2);
  const isKnown = (word: string): boolean => !word.includes("/") && !/^[-–1]$/.test(word) && isUnit(word);
  // As in roll_deg_m.
  if (words.length > 2 && isKnown(before) && isKnown(last))
    return { rest: words.slice(0, -2).join(" "), unit: `${before}/${last}` };
  const [above, ...below] = last.split("/").map((side) => side.replace(/[()]|\^?[2²]$/g, ""));
  if (below.length > 0 ? [above, ...below].every(isUnit) : isKnown(last) || /^[-–]$/.test(text))
    return { rest: words.slice(0, -1).join(" "), unit: last };
  return { rest: text };
}

function readText(written: string): Label {
  let text = written
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[_\s"]+/g, " ")
    .replace(CORNER, "")
    .trim();
  let heading: number | undefined;
  for (const pattern of HEADINGS) {
    const found = heading === undefined && new RegExp(pattern, "i").exec(text);
    if (!found) continue;
    heading = Number(found[1].replace(",", "."));
    text = text.replace(found[0], " ").trim();
  }
  const { rest, unit } = splitUnit(text);
  const name = [...PARTS.map(([, words]) => words), PER_SLOPE, SQUARED]
    .reduceRight((left, words) => left.replace(new RegExp(words, "gi"), " "), rest.replace(FILLER, " RAO "))
    .replace(FILLER, " ")
    .replace(/[()[\]]/g, " ")
    .replace(/\s+/g, " ")
    .replace(/^[\s,;:=.*–-]+|[\s,;:=.*–-]+$/g, "");
  return {
    name: name || undefined,
    unit,
    heading,
    // An angle per metre is no phase.
    part: PARTS.find(
      ([part, words]) =>
        words.test(rest) && !(part === "phase" && unit?.includes("/") && !/phas/i.test(rest)),
    )?.[0],
    isSquared: SQUARED.test(rest) || undefined,
    isPerSlope: PER_SLOPE.test(rest) || undefined,
  };
}

/** The first label, with what it leaves open taken from the second. */
export function filledFrom(label: Label, fallback: Label): Label {
  return {
    ...fallback,
    ...Object.fromEntries(Object.entries(label).filter(([, value]) => value !== undefined)),
  };
}

/** Reads the texts that stand above a column, from the top down. Their names are joined. */
export function readLabel(texts: readonly string[]): Label {
  const labels = texts.map(readText);
  const name = [...new Set(labels.flatMap((label) => label.name ?? []))].join(" ") || undefined;
  return { ...labels.reduce((above, label) => filledFrom(label, above), {}), name };
}

const MOTIONS = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"];

/** The name of a mode of motion, counted from 1 as WAMIT and HydroStar do. */
export function modeName(mode: number): string {
  return MOTIONS[mode - 1] ?? `Mode ${mode}`;
}

/** The rigid motion that a name holds, in lower case. */
export function motionOf(name = ""): { readonly word: string; readonly isRotation: boolean } | undefined {
  const found =
    /(?<![a-z])(?:(surge|sway|heave|^[xyz])|roll|pitch|yaw|^r[xyz]|^phi|^theta|^psi)(?![a-z])/i.exec(name);
  return found ? { word: found[0].toLowerCase(), isRotation: !found[1] } : undefined;
}
