import { quantityOf, unlessRefused, wordsOf } from "#base";
import { filesName } from "#text";
import type { FileColumn } from "../columns/file-columns.js";
import { matchInFile } from "../columns/match-columns.js";
import { cellsMeaning, type Sense, sensesOf } from "../columns/senses.js";
import type { OpenFile } from "../files/open-file.js";
import { flagCells } from "../screening/flags/columns.js";
import type { RecordOptions } from "../types.js";

/** Files of the same variables, which follow each other in time. */
export type Series = readonly OpenFile[];

/** A column, with what it is taken to hold. */
export interface Subject {
  readonly cell: number;
  readonly column: FileColumn;
  readonly sense: Sense;
}

/** Columns that say where a row is from, which files of any variables share. */
const WHEREABOUTS =
  /\b(lat|latitude|lon|long|longitude|station|stn|site|buoy|id|point|node|x|y|z|depth|expver)\b/;

/** All columns of a file, with their senses. */
export function describedColumns({ columns }: Pick<OpenFile, "columns">): Subject[] {
  return sensesOf(columns).map((sense, cell) => ({ cell, column: columns[cell], sense }));
}

/** Whether a file is one quantity's rows of a file in the long layout. */
export function isQuantity({ quantityCell }: OpenFile): boolean {
  return quantityCell !== undefined;
}

/** What a file is there for: its waves, or else its winds and currents, or else whatever it measures. */
export function subjectsOf(file: OpenFile): Subject[] {
  const all = describedColumns(file);
  if (file.quantityCell !== undefined) return [all[file.quantityCell]];
  const flags = flagCells(file);
  const measured = all.filter(
    ({ cell, column: { kind, incidental, derived } }) =>
      kind === "number" && (!incidental || derived) && !flags.includes(cell),
  );
  const ofKind = (...kinds: (string | undefined)[]): Subject[] =>
    measured.filter(({ sense }) => sense.meaning && kinds.includes(quantityOf({ name: sense.meaning })));
  const placeless = measured.filter(({ column }) => !WHEREABOUTS.test(wordsOf(column.name).join(" ")));
  return [ofKind("height", "period"), ofKind("speed"), placeless].find((some) => some.length > 0) ?? measured;
}

/** Whether two columns hold one variable, by name or by meaning. */
export function areOneVariable(first: Subject, second: Subject): boolean {
  const [a, b] = [first.sense, second.sense];
  if (a.meaning === "rain" || b.meaning === "rain") return a.meaning === b.meaning;
  if (first.column.name.toLowerCase() === second.column.name.toLowerCase()) return true;
  const isOneLevel = a.level === b.level || !a.level || !b.level;
  return a.meaning !== undefined && a.meaning === b.meaning && a.qualifiers === b.qualifiers && isOneLevel;
}

/** For each file, which of the named columns it holds. Positions would fit any file. */
function holdings(files: readonly OpenFile[], wanted: RecordOptions["columns"]): boolean[][] {
  // Without `values`, no grid is read before its place is settled.
  return files.map(({ name, hasHeader, columns }) =>
    [wanted ?? []]
      .flat()
      .filter((label) => !/^\s*\d+\s*$/.test(String(label)))
      .map((label) => !!unlessRefused(() => matchInFile({ name, hasHeader, columns }, [label]))),
  );
}

/** The files by series, with that of the significant wave height first. Files that cannot be joined make one. */
export function groupIntoSeries(files: readonly OpenFile[], wanted: RecordOptions["columns"]): Series[] {
  if (files.length < 2 || files.some(({ hasHeader, undated }) => !hasHeader || undated)) return [files];
  const held = holdings(files, wanted);
  const isWhole = held.map((own) => own.every(Boolean));
  if (held[0].length > 1 && isWhole.every(Boolean) && !files.some(isQuantity)) return [files];
  const groups: { files: OpenFile[]; subjects: Subject[]; share: string }[] = [];
  for (const [at, file] of files.entries()) {
    const subjects = subjectsOf(file);
    // Where no file has all that is named, as with a buoy's spectra and its weather, files that share Hs are joined too.
    const share = isWhole.includes(true) ? "" : held[at].join();
    const group = groups.find((other) => {
      // A long file may list Hm0 and H1/3, which mean the same but are two series.
      const byName = isQuantity(file) && isQuantity(other.files[0]);
      const isShared = (own: Subject): boolean =>
        other.subjects.some((their) =>
          byName ? own.column.name === their.column.name : areOneVariable(own, their),
        );
      return other.share === share && subjects.some(isShared);
    });
    if (group) group.files.push(file);
    else groups.push({ files: [file], subjects, share });
  }
  const hasHeight = ([{ columns }]: Series): number => +(cellsMeaning(sensesOf(columns), "hs").length > 0);
  return groups.map((group) => group.files).sort((a, b) => hasHeight(b) - hasHeight(a));
}

/** A series by its files, for messages. */
export function seriesName(series: readonly { readonly name: string }[]): string {
  return filesName(series, 1);
}
