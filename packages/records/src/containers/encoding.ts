import { EnvcontourError, readName, refuse } from "#base";
import type { InputFile } from "../types.js";

/** Bytes 0x80 to 0x9f of Windows-1252. Some Node 20 releases decode that label as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Large content is decoded in pieces of this size, since a string holds only about 500 MB. */
const PIECE_BYTES = 1 << 22;
const LONGEST_TEXT_BYTES = 500_000_000;
/** Up to this length, a loop is faster than a call to TextDecoder. */
const SHORT_TEXT_BYTES = 48;

/** By the Encoding Standard's labels, which stand for Windows' code pages 949, 932, 936 and 950 too. */
const EAST_ASIAN = ["euc-kr", "shift_jis", "euc-jp", "gb18030", "big5"];
const TIME_WORDS = /일시|날짜|시간|시각|지점|日時|日付|年月|時刻|時間|时间|日期|地点|観測|观测|觀測/;
/** A header, and any titles above it, lie within so many bytes and words. */
const HEAD_BYTES = 1 << 16;
const MOST_WORDS = 300;

/** The bytes as UTF-8 if they are valid as such, and else as Windows-1252. */
export function decodeRange(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT_BYTES) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  const range = bytes.subarray(start, end);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(range);
  } catch {
    return new TextDecoder("latin1")
      .decode(range)
      .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
  }
}

/** The pieces as one array. */
export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** The byte order of UTF-16, from its mark or else from the zero bytes of its ASCII letters. */
function utf16Label(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little > 0.8 * pairs) return "utf-16le";
  return big > 0.8 * pairs ? "utf-16be" : undefined;
}

/** The start of the bytes as text; undefined where `fatal` finds a fault, or the runtime lacks the encoding. */
function decodeHead(bytes: Uint8Array, label: string, fatal: boolean): string | undefined {
  try {
    return new TextDecoder(label, { fatal }).decode(bytes.subarray(0, HEAD_BYTES), { stream: true });
  } catch {
    return undefined;
  }
}

/**
 * The Korean, Japanese or Chinese encoding of text that is not UTF-8. Nearly any bytes are valid in several of
 * them, so it is the one in which the most words are names of variables or of time, if one alone is.
 */
function eastAsianLabel(bytes: Uint8Array): string | undefined {
  if (decodeHead(bytes, "utf-8", true) !== undefined) return undefined;
  const [best, second] = EAST_ASIAN.map((label) => {
    const words = new Set(decodeHead(bytes, label, false)?.match(/[\u3041-\u9fff\uac00-\ud7a3]{2,}/g));
    const known = [...words]
      .slice(0, MOST_WORDS)
      .filter((word) => TIME_WORDS.test(word) || readName(word).measures);
    return { label, known: known.length };
  }).sort((a, b) => b.known - a.known);
  return best.known > second.known ? best.label : undefined;
}

/** Whether a name looks like text in some other encoding that was read as Windows-1252. */
export function isGarbled(name: string): boolean {
  const high = [...name].filter(
    (letter) => (letter >= "\x80" && letter <= "\xff") || WINDOWS_1252.includes(letter),
  );
  return high.length >= 4 && 2 * high.length >= name.length;
}

/** The content in an encoding that agrees with ASCII, without a byte-order mark. */
export function asciiCompatible(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const label = utf16Label(bytes) ?? eastAsianLabel(bytes);
  if (!label) return bytes;
  const decoder = new TextDecoder(label);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const text = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
    pieces.push(new TextEncoder().encode(text));
  }
  return concatenate(pieces);
}

/** The file's bytes as a plain Uint8Array, so that the hot loops see one type, and never a Buffer. */
export function contentBytes(file: InputFile): Uint8Array {
  const content = file?.content;
  if (typeof content === "string") return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  refuse("A file must be given as { name, content }, with its content as a Uint8Array or a string.");
}

/**
 * A file's text, from UTF-8, UTF-16, Windows-1252 or a Korean, Japanese or Chinese encoding, without its byte-order mark.
 *
 * @example
 * const model = JSON.parse(decodeText({ name: "model.json", content: bytes }));
 */
export function decodeText(file: InputFile): string {
  if (typeof file?.content === "string") return file.content.replace(/^\uFEFF/, "");
  const content = contentBytes(file);
  if (content.length > LONGEST_TEXT_BYTES) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${file.name}: more than the limit of 500 MB for one text. Check that this is the right file.`,
    );
  }
  const bytes = asciiCompatible(content);
  return decodeRange(bytes, 0, bytes.length);
}
