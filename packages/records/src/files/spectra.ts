// A file of wave spectra is rewritten, line for line, as a table of its timestamps with Hs, Tz, Tp and Te.
import { EnvcontourError, type Warning } from "#base";
import type { Source } from "../containers/content.js";
import { concatenate, decodeRange } from "../containers/encoding.js";
import { isMissing, numberFromText, numberInCell, POINT } from "../layout/numbers.js";
import { sampleLines } from "../layout/sample.js";
import { COMMA, COMMENT, lineEnd, RowScanner, SPACE } from "../layout/scanner.js";
import type { RecordOptions } from "../types.js";
import { quote, rowCount } from "../wording.js";
import { type Bands, bandsOf, seaState } from "./spectral-moments.js";

/** The line that heads the spectra below it. */
interface Heading {
  readonly timeNames: readonly string[];
  readonly delimiter: number;
  /** Absent in NDBC's real-time files, where each density is followed by its frequency in brackets. */
  readonly bands?: Bands;
  /** Of those files: what they hold, and how many cells stand between the time and the spectrum. */
  readonly held?: string;
  readonly extraCells: number;
}

/** The tables of a file of spectra: one for each way in which it writes its times. */
export interface SeaStates {
  readonly sources: Source[];
  readonly note: string;
  readonly warnings: Warning[];
}

const FEWEST_BANDS = 8;
/** A spectrum in hertz begins below the first and ends below the second. One in radians a second does not. */
const HERTZ = { lowest: 0.1, highest: 2.5 };
/** NDBC's code for no value. Real densities pass 99, so only a whole spectrum of 99s is taken for a code. */
const FILL_VALUES = [999, 9999];
const TIME_NAME = /^(yy|year|.*(time|date))/i;
const REAL_TIME = /^(.*?)\s(Sep_Freq\s+)?<\s*(\w+)_1 \(freq_1\)/;
const HEADER = "Hs (m)\tTz (s)\tTp (s)\tTe (s)";
const NO_SEA = "NaN\tNaN\tNaN\tNaN";
const LINES_IN_A_PIECE = 4096;

function headingOf(line: string): Heading | undefined {
  const text = line.replace(COMMENT, "").trim();
  if (!TIME_NAME.test(text.replace(/^"/, "").slice(0, 24))) return undefined;
  const realTime = REAL_TIME.exec(text);
  if (realTime) {
    const [, times, separation, held] = realTime;
    return { timeNames: times.trim().split(/\s+/), delimiter: SPACE, held, extraCells: separation ? 1 : 0 };
  }
  const sign =
    [";", "|"].find((one) => text.includes(one)) ??
    (/^[^\d]*,/.test(text) ? "," : text.includes("\t") && !/ [.\d]/.test(text) ? "\t" : " ");
  const cells = text
    .split(sign === " " ? /\s+/ : sign)
    .map((cell) => cell.replaceAll('"', "").trim())
    .filter(Boolean);
  const numbers = cells.map((cell) => numberFromText(cell.replace(",", ".").replace(/ ?hz$/i, ""), POINT));
  const first = numbers.findLastIndex(Number.isNaN) + 1;
  const frequencies = numbers.slice(first);
  const areBands =
    frequencies.length >= FEWEST_BANDS &&
    frequencies[0] <= HERTZ.lowest &&
    frequencies.every(
      (frequency, at) => frequency > (frequencies[at - 1] ?? 0) && frequency <= HERTZ.highest,
    );
  if (!areBands) return undefined;
  return {
    timeNames: cells.slice(0, first),
    delimiter: sign.charCodeAt(0),
    bands: bandsOf(frequencies),
    extraCells: 0,
  };
}

/** Real-time files round 0.0325 Hz to 0.033, which would shorten the periods of swell by up to 1.5%. */
function statedBands(texts: readonly string[]): Bands | undefined {
  const frequencies = texts.map((text) => {
    const frequency = Number(/^\((.+)\)$/.exec(text)?.[1]);
    return /^\(0?\.0\d[38]\)$/.test(text) ? frequency - 0.0005 : frequency;
  });
  const areBands = frequencies.every((frequency, at) => frequency > (frequencies[at - 1] ?? 0));
  return areBands && frequencies.length >= FEWEST_BANDS ? bandsOf(frequencies) : undefined;
}

function notDensities(name: string, finding: string): EnvcontourError {
  return new EnvcontourError(
    "invalid-data",
    `${name} has a column for each frequency, but ${finding}, as in NDBC's files of directions and their spreading. ` +
      "Give the file of spectral wave density (swden, or data_spec).",
  );
}

/** Turns the rows under a heading into sea states, and keeps count of those that it cannot read. */
class SpectrumReader {
  readonly faults = new Map<string, { rows: number; first: string }>();
  rows = 0;
  hasFractions = false;
  hasEnergy = false;
  range = [Infinity, 0];
  private stated: { text: string; bands?: Bands } = { text: "" };
  private readonly densities: number[] = [];
  private readonly missingValues: readonly number[];

  constructor(missingValues: readonly number[]) {
    this.missingValues = [...FILL_VALUES, ...missingValues];
  }

  /** The cells of Hs, Tz, Tp and Te for the scanner's row. */
  read(scanner: RowScanner, heading: Heading): string {
    const first = heading.timeNames.length + heading.extraCells;
    const stride = heading.bands ? 1 : 2;
    const bands = heading.bands ?? this.bandsInRow(scanner, first);
    const count = bands?.frequencies.length ?? 0;
    if (!bands || scanner.filled > first + stride * count || scanner.count < first + stride * count) {
      const problem = bands
        ? `the row has ${scanner.filled - first} values for ${count} frequencies`
        : "the row does not give a rising frequency after each value";
      return this.fault("wrong-number-of-cells", scanner, problem);
    }
    const { densities } = this;
    densities.length = count;
    for (let band = 0; band < count; band++) {
      const cell = first + stride * band;
      let density = numberInCell(scanner, cell, POINT);
      if (Number.isNaN(density)) density = numberInCell(scanner, cell, COMMA);
      if (Number.isNaN(density) && !isMissing(scanner.text(cell)))
        return this.fault(
          "unreadable-number",
          scanner,
          `${quote(scanner.text(cell))} is not a spectral density`,
        );
      // A spectrum that lacks a band would give too low a sea.
      if (!(density >= 0) || (this.missingValues.includes(density) && density !== 0)) return NO_SEA;
      densities[band] = density;
    }
    if (densities.every((density) => density === 99)) return NO_SEA;
    this.rows++;
    this.hasFractions ||= densities.some((density) => density % 1 !== 0);
    this.range[0] = Math.min(this.range[0], bands.frequencies[0]);
    this.range[1] = Math.max(this.range[1], bands.frequencies[count - 1]);
    const sea = seaState(bands, densities);
    this.hasEnergy ||= sea !== undefined;
    return sea ? sea.map((value) => Math.round(value * 1e4) / 1e4).join("\t") : NO_SEA;
  }

  private bandsInRow(scanner: RowScanner, first: number): Bands | undefined {
    const texts: string[] = [];
    for (let cell = first + 1; cell < scanner.count; cell += 2) texts.push(scanner.text(cell));
    const text = texts.join();
    // A file keeps its bands from row to row, so a row that has only the first of them was cut short.
    if (!this.stated.text.startsWith(text)) this.stated = { text, bands: statedBands(texts) };
    return this.stated.bands;
  }

  private fault(code: string, { line }: RowScanner, problem: string): string {
    const tally = this.faults.get(code) ?? { rows: 0, first: `line ${line}: ${problem}` };
    this.faults.set(code, tally);
    tally.rows++;
    return NO_SEA;
  }
}

/** Text whose lines are written at given line numbers. */
class NumberedText {
  private readonly pieces: Uint8Array[] = [];
  private waiting: string[] = [];
  private line = 1;

  write(line: number, text: string): void {
    if (this.waiting.push("\n".repeat(line - this.line) + text) >= LINES_IN_A_PIECE) this.flush();
    this.line = line;
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenate(this.pieces);
  }

  private flush(): void {
    this.pieces.push(new TextEncoder().encode(this.waiting.join("")));
    this.waiting = [];
  }
}

/** The sea states of a file of spectra; undefined for any other file. */
export function seaStatesOf(source: Source, { missingValues = [] }: RecordOptions): SeaStates | undefined {
  const top = sampleLines(source).find(({ text }) => headingOf(text));
  if (!top) return undefined;
  const { name, bytes } = source;
  const tables = new Map<string, NumberedText>();
  const reader = new SpectrumReader(missingValues);
  let heading = headingOf(top.text) as Heading;
  const scanner = new RowScanner(source, heading.delimiter, top);
  let headingLine = top.linesBefore + 1;
  while (scanner.offset < bytes.length) {
    // Yearly files are often put end to end, and their frequencies differ. The scanner would pass over a heading after #.
    const first = bytes[scanner.offset];
    if (!(first >= 48 && first <= 57)) {
      const end = lineEnd(bytes, scanner.offset);
      const text = decodeRange(bytes, scanner.offset, end);
      const next = headingOf(text);
      if (next) [heading, headingLine] = [next, scanner.linesBefore + 1];
      if (next || COMMENT.test(text) || !/\d/.test(text)) {
        scanner.offset = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
        scanner.linesBefore++;
        continue;
      }
    }
    if (heading.held && heading.held !== "spec") throw notDensities(name, `it holds ${quote(heading.held)}`);
    if (!scanner.next()) break;
    const key = heading.timeNames.join("\t");
    let table = tables.get(key);
    if (!table) {
      table = new NumberedText();
      tables.set(key, table);
      table.write(headingLine, `${key}\t${HEADER}`);
    }
    const times = heading.timeNames.map((_, cell) => scanner.text(cell)).join("\t");
    table.write(scanner.line, `${times}\t${reader.read(scanner, heading)}`);
  }
  const warnings = [...reader.faults].map(([code, { rows, first }]): Warning => {
    const message = `${name}, ${first}. Correct it or remove it.`;
    if (rows <= reader.rows) return { code, message: `${message} Skipped as missing: ${rowCount(rows)}.` };
    throw new EnvcontourError(
      "invalid-data",
      `${message} This affects ${rowCount(rows)}, more than are left.`,
    );
  });
  if (reader.hasEnergy && !reader.hasFractions) throw notDensities(name, "its values are all whole numbers");
  if (tables.size === 0)
    throw new EnvcontourError(
      "invalid-data",
      `${name} has frequencies, but no spectrum below them. Download it again.`,
    );
  const [lowest, highest] = reader.range.map((frequency) => Number(frequency.toPrecision(4)));
  return {
    sources: [...tables.values()].map((table) => ({ ...source, bytes: table.bytes() })),
    note:
      reader.rows === 0
        ? ""
        : `Hs, Tz, Tp and Te are computed from spectral densities in m²/Hz, from ${lowest} to ${highest} Hz.`,
    warnings,
  };
}
