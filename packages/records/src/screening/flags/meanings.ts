import { wordsOf } from "#base";
import type { FileColumn } from "../../columns/file-columns.js";
import { quote } from "../../wording.js";
import { plainName } from "./columns.js";

const BAD_WORDS =
  /\b(?<!\b(not|no|non) )(bad|fail(ed|ure|s)?|suspect|suspicious|doubtful|dubious|questionable|erroneous|error|invalid|rejected|faulty|spike|outlier|poor|unreliable|out of range|not (good|valid|ok))\b/;
const GOOD_WORDS =
  /\b(good|ok|okay|pass(ed)?|valid(ated)?|correct|accept(ed|able)|approved|verified|reliable|best|excellent|normal|high quality|(in|within) (range|limits))\b|^(nominal|none|measured|observed|original)( data| value)?$(?<!nominal value)|^(no|not|non) (errors?|faults?|flags?|flagged|problems?|issues?|spikes?|suspect|bad)\b/;
const UNCHECKED_WORDS =
  /\b(un(checked|known|evaluated|tested|verified|assessed|qualified|controlled|flagged|validated)|(no|not|without)( yet| been)? (qc|quality|evaluated|checked|tested|assessed|performed|applied|applicable|controlled|set)|raw|provisional|preliminary)\b/;
const NEGATED = /\b(not|non|no)\b/;

/** Doubtful and bad, on the scale that MEDS, CDIP, Copernicus and QARTOD share. */
const SHARED_SCALE: Readonly<Record<number, string>> = { 3: "doubtful", 4: "bad" };
const ON_THE_SCALE = /\b(qc|qartod|q ?flag|qcflag|flag primary|primary flag)\b/;
/** Names that say what a yes or a no means. */
const MARKS_BAD = /\b(bad|suspect|outlier|spike|error)\b/;
const MARKS_GOOD = /\b(good|valid)\b/;
/** A buoy's position and time may well be nominal or interpolated, and its waves still good. */
const OF_THE_PLACE = /\b(time|date|position|pos|deph|depth)\b/;

/** Whether the words for a flag's value say that the measurement is doubtful or bad. */
export function meansBad(meaning: string): boolean {
  return BAD_WORDS.test(wordsOf(meaning).join(" "));
}

/** Whether they say that it is good, or was not checked. */
export function meansUsable(meaning: string): boolean {
  const words = wordsOf(meaning).join(" ");
  if (BAD_WORDS.test(words)) return false;
  const good = GOOD_WORDS.exec(words);
  return UNCHECKED_WORDS.test(words) || (!!good && !NEGATED.test(words.slice(0, good.index)));
}

/** How the values of one flag column are read. */
export interface FlagScale {
  /** Why a cell rejects its row, if it does. A cell is its number, or else its text in lower case. */
  rejection(cell: number | string): string | undefined;
  /** `declared` by the file, the `shared` one of the large providers, or `unknown` but for plain words. */
  readonly kind: "declared" | "shared" | "unknown";
}

/** The meanings that hold for a value, by section 3.5 of the CF conventions. */
function meaningsOf({ values, masks, meanings }: NonNullable<FileColumn["flag"]>, value: number): string[] {
  return meanings.filter((_, at) => {
    if (masks.length === 0) return value === values[at];
    if (!Number.isInteger(value) || !Number.isInteger(masks[at])) return false;
    const masked = (bits: number): bigint => BigInt(bits) & BigInt(masks[at]);
    return Number.isInteger(values[at]) ? masked(value) === masked(values[at]) : masked(value) !== 0n;
  });
}

/** The scale that a file declares, unless its meanings do not fit its values or say nothing of quality. */
function declaredScale(column: FileColumn, isChosen: boolean): FlagScale | undefined {
  const { flag } = column;
  if (!flag || flag.meanings.length === 0) return undefined;
  const { values, masks, meanings } = flag;
  if (meanings.length !== Math.max(values.length, masks.length)) return undefined;
  const hasGood = masks.length > 0 || meanings.some(meansUsable);
  if (!hasGood && !meanings.some(meansBad)) return undefined;
  // Where no value is called good, the others are not all bad for that, unless 0 is left for the good rows.
  const onlyBad = isChosen || OF_THE_PLACE.test(plainName(column)) || (!hasGood && values.includes(0));
  return {
    kind: "declared",
    rejection(cell) {
      if (typeof cell === "string") return meansBad(cell) ? quote(cell) : undefined;
      const held = meaningsOf(flag, cell);
      if (held.length === 0 && masks.length === 0 && cell !== 0 && hasGood && !onlyBad)
        return `${cell}, which has no meaning`;
      const meaning = held.find(meansBad) ?? held.find((one) => !onlyBad && !meansUsable(one));
      return meaning && quote(meaning);
    },
  };
}

/** How a flag column is read. `isChosen` says that the user has a condition on it, so only what is plainly bad goes besides. */
export function scaleOf(column: FileColumn, isChosen: boolean): FlagScale {
  const declared = declaredScale(column, isChosen);
  if (declared) return declared;
  const name = plainName(column);
  const isShared = ON_THE_SCALE.test(name);
  const marked = MARKS_BAD.test(name)
    ? /^(1|true|yes|y)$/
    : MARKS_GOOD.test(name)
      ? /^(0|false|no|n)$/
      : undefined;
  return {
    kind: isShared ? "shared" : "unknown",
    rejection(cell) {
      if (isShared && typeof cell === "number" && SHARED_SCALE[cell]) return SHARED_SCALE[cell];
      return marked?.test(String(cell)) || meansBad(String(cell)) ? quote(String(cell)) : undefined;
    },
  };
}
