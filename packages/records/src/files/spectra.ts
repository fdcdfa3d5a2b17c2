// A file of wave spectra is rewritten, line for line, as a table of its timestamps with Hs, Tz, Tp and Te.
import { EnvcontourError, quantityOf, type Warning } from "#base";
import { splitLabel } from "../columns/units.js";
import type { Source } from "../containers/content.js";
import { concatenate, decodeRange } from "../containers/encoding.js";
import { isMissing, numberFromText, numberInCell, POINT } from "../layout/numbers.js";
import { sampleLines } from "../layout/sample.js";
import { COMMA, COMMENT, lineEnd, RowScanner } from "../layout/scanner.js";
import { enforceLimit } from "../limits.js";
import type { RecordOptions } from "../types.js";
import { quote, rowCount } from "../wording.js";
import { type Bands, bandsOf, breaks, seaState } from "./spectral-moments.js";

/** The line that heads the spectra below it. */
interface Heading {
  /** Of the cells before the spectrum, which tell the time and perhaps the station. */
  readonly names: readonly string[];
  /** Those of them that are copied. A file's own heights and periods give way to the spectrum's. */
  readonly kept: readonly number[];
  readonly delimiter: number;
  /** Absent in NDBC's real-time files, where each density is followed by its frequency in brackets. */
  readonly bands?: Bands;
}

/** The tables of a file of spectra: one for each way in which it writes its times. */
interface SeaStates {
  readonly sources: Source[];
  readonly notes: string[];
  readonly warnings: Warning[];
}

const FEWEST_BANDS = 8;
/** A spectrum's bands begin below the first and end below the second, even in radians a second. */
const FREQUENCIES = { lowest: 0.2, highest: 7 };
/** Waves are not longer than 33 s, so buoys may leave the bands below this, in hertz, without a value. */
const LOWEST_WAVES = 0.0299;
/** NDBC's code for no value. Real densities pass 99, so only a whole spectrum of 99s is taken for a code. */
const FILL_VALUES = [999, 9999];
const TIME_NAME = /^(yy|year|.{0,20}(time|date)|$)/i;
const REAL_TIME = /^([^<]*)< *\w+_1 \(freq_1\)/;
const HEADER = ["Hs (m)", "Tz (s)", "Tp (s)", "Te (s)"];
const NO_SEA = HEADER.map(() => Number.NaN);
const LINES_IN_A_PIECE = 1 << 16;

function areRising(frequencies: readonly number[]): boolean {
  return (
    frequencies.length >= FEWEST_BANDS &&
    frequencies[0] <= FREQUENCIES.lowest &&
    frequencies.every((value, at) => value > (frequencies[at - 1] ?? -1) && value <= FREQUENCIES.highest)
  );
}

function headingOf(line: string): Heading | undefined {
  const text = line.replace(COMMENT, "").replace(/^ +/, "");
  const realTime = REAL_TIME.exec(text);
  const sign =
    [";", "|"].find((one) => text.includes(one)) ??
    (/^\D*,/.test(text) ? "," : text.includes("\t") && !/ [.\d]/.test(text) ? "\t" : " ");
  const cells = (realTime?.[1] ?? text)
    .replace(/[\s,;|]+$/, "")
    .split(sign === " " ? /\s+/ : sign)
    .map((cell) => cell.replaceAll('"', "").trim());
  // R writes X before a name that is a number.
  const numbers = cells.map((cell) =>
    numberFromText(cell.replace(",", ".").replace(/^[xf]_?| ?hz$/gi, ""), POINT),
  );
  const first = numbers.findLastIndex(Number.isNaN) + 1;
  const [names, frequencies] = [cells.slice(0, first), numbers.slice(first)];
  if (!(names.some((name) => TIME_NAME.test(name)) && (realTime || areRising(frequencies)))) return undefined;
  return {
    names: names.map((name, cell) => name || (cell === first - 1 ? "time" : "")),
    kept: [...names.keys()].filter(
      (cell) =>
        !/^(height|period)/.test(quantityOf(splitLabel(names[cell])) ?? "") && names[cell] !== "Sep_Freq",
    ),
    delimiter: sign.charCodeAt(0),
    bands: realTime ? undefined : bandsOf(frequencies),
  };
}

/** Turns the rows under a heading into sea states, and keeps count of those that it cannot read. */
class SpectrumReader {
  readonly faults = new Map<string, { rows: number; first: string }>();
  /** The rows that were read, and those among them that no sea could give. */
  rows = 0;
  impossible = 0;
  readonly range = [Infinity, 0];
  private stated: { text: string; bands?: Bands } = { text: "" };
  private readonly densities: number[] = [];
  private readonly missingValues: readonly number[];

  constructor(missingValues: readonly number[]) {
    this.missingValues = [...FILL_VALUES, ...missingValues.filter(Boolean)];
  }

  /** Hs, Tz, Tp and Te of the scanner's row. */
  read(scanner: RowScanner, heading: Heading): readonly number[] {
    const first = heading.names.length;
    const stride = heading.bands ? 1 : 2;
    const bands = heading.bands ?? this.bandsInRow(scanner, first);
    if (!bands)
      return this.fault(
        "wrong-number-of-cells",
        scanner,
        "the row does not give a rising frequency after each value",
      );
    const { frequencies } = bands;
    const end = first + stride * frequencies.length;
    if (scanner.filled > end || scanner.count < end) {
      const problem = `the row has ${scanner.filled - first} values for ${frequencies.length} frequencies`;
      return this.fault("wrong-number-of-cells", scanner, problem);
    }
    const { densities } = this;
    densities.length = frequencies.length;
    for (let band = 0, cell = first; cell < end; band++, cell += stride) {
      let density = numberInCell(scanner, cell, POINT);
      if (Number.isNaN(density)) density = numberInCell(scanner, cell, COMMA);
      if (Number.isNaN(density) && !isMissing(scanner.text(cell)))
        return this.fault(
          "unreadable-number",
          scanner,
          `${quote(scanner.text(cell))} is not a spectral density`,
        );
      const isValue = density >= 0 && !this.missingValues.includes(density);
      // A spectrum that lacks a band would give too low a sea, so its moments become NaN.
      densities[band] = isValue ? density : frequencies[band] < LOWEST_WAVES ? 0 : Number.NaN;
    }
    if (densities.every((density) => density === 99 || Number.isNaN(density))) return NO_SEA;
    this.rows++;
    if (breaks(bands, densities)) this.impossible++;
    this.range[0] = Math.min(this.range[0], frequencies[0]);
    this.range[1] = Math.max(this.range[1], frequencies[frequencies.length - 1]);
    return seaState(bands, densities) ?? NO_SEA;
  }

  private bandsInRow(scanner: RowScanner, first: number): Bands | undefined {
    const texts: string[] = [];
    for (let cell = first + 1; cell < scanner.count; cell += 2) texts.push(scanner.text(cell));
    const text = texts.join();
    // A file keeps its bands from row to row, so a row that has only the first of them was cut short.
    if (!this.stated.text.startsWith(text)) {
      // These files round 0.0325 Hz to 0.033, which would shorten the periods of swell by up to 1.5%.
      const frequencies = texts.map(
        (own) => Number(/^\((.+)\)$/.exec(own)?.[1]) - (/\.0\d[38]\)/.test(own) ? 0.0005 : 0),
      );
      this.stated = { text, bands: areRising(frequencies) ? bandsOf(frequencies) : undefined };
    }
    return this.stated.bands;
  }

  private fault(code: string, { line }: RowScanner, problem: string): readonly number[] {
    const tally = this.faults.get(code) ?? { rows: 0, first: `line ${line}: ${problem}` };
    this.faults.set(code, tally);
    tally.rows++;
    return NO_SEA;
  }
}

/** Lines as bytes, with an empty line at each hole. All together, they may pass the longest string. */
function bytesOf(lines: readonly string[]): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < lines.length; at += LINES_IN_A_PIECE)
    pieces.push(new TextEncoder().encode(`${lines.slice(at, at + LINES_IN_A_PIECE).join("\n")}\n`));
  return concatenate(pieces);
}

/** The sea states of a file of spectra; undefined for any other file. */
export function seaStatesOf(source: Source, { missingValues = [] }: RecordOptions): SeaStates | undefined {
  const top = sampleLines(source).find(({ text }) => headingOf(text));
  if (!top) return undefined;
  const { name, bytes } = source;
  const refuse = (problem: string): never => {
    throw new EnvcontourError("invalid-data", `${name}${problem}`);
  };
  const tables = new Map<string, string[]>();
  const reader = new SpectrumReader(missingValues);
  let heading = headingOf(top.text) as Heading;
  let lines: string[] = [];
  const scanner = new RowScanner(source, heading.delimiter, top);
  while (scanner.offset < bytes.length) {
    // Yearly files are often put end to end, and their frequencies differ. The scanner would pass over a heading after #.
    if (!(bytes[scanner.offset] >= 48 && bytes[scanner.offset] <= 57)) {
      const end = lineEnd(bytes, scanner.offset);
      const text = decodeRange(bytes, scanner.offset, end);
      // A row's timestamp tells it from a heading at less cost.
      const next = /\d:\d/.test(text) ? undefined : headingOf(text);
      if (next) {
        heading = next;
        const header = [...next.kept.map((cell) => next.names[cell]), ...HEADER].join("\t");
        lines = tables.get(header) ?? Object.assign([], { [scanner.linesBefore]: header });
        tables.set(header, lines);
      }
      if (next || COMMENT.test(text) || !/\d/.test(text)) {
        scanner.offset = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
        scanner.linesBefore++;
        continue;
      }
    }
    if (!scanner.next()) break;
    enforceLimit("rows", scanner.line, name);
    const sea = reader.read(scanner, heading).map((value) => Math.round(value * 1e4) / 1e4);
    lines[scanner.line - 1] = [...heading.kept.map((cell) => scanner.text(cell)), ...sea].join("\t");
  }
  const warnings = [...reader.faults].map(([code, { rows, first }]): Warning => {
    const finding = `, ${first}. Correct it or remove it.`;
    if (rows > reader.rows) refuse(`${finding} This affects ${rowCount(rows)}, more than are left.`);
    return { code, message: `${name}${finding} Skipped as missing: ${rowCount(rows)}.` };
  });
  if (reader.rows === 0) refuse(" has frequencies, but no spectrum below them. Download it again.");
  if (2 * reader.impossible > reader.rows)
    refuse(
      " has a column for each frequency, but no sea has so much energy in its short waves. " +
        "Give densities in m²/Hz, at frequencies in Hz. Of NDBC's files, that is swden or data_spec, and not those of directions.",
    );
  const [lowest, highest] = reader.range.map((frequency) => Number(frequency.toPrecision(4)));
  return {
    sources: [...tables.values()].map((own) => ({ ...source, bytes: bytesOf(own) })),
    notes: [
      `Hs, Tz, Tp and Te are computed from spectral densities in m²/Hz, from ${lowest} to ${highest} Hz.`,
    ],
    warnings,
  };
}
