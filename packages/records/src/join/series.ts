import { quantityOf, unlessRefused, wordsOf } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { matchInFile } from "../columns/match-columns.js";
import { cellsMeaning, type Sense, sensesOf } from "../columns/senses.js";
import type { OpenFile } from "../files/open-file.js";
import { flagCells } from "../screening/quality-flags.js";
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

/** Whether each file holds the columns that the user named, so that none needs another's. */
function allHold(files: readonly OpenFile[], wanted: RecordOptions["columns"]): boolean {
  if (!(wanted && wanted.length > 1) || files.some(({ quantityCell }) => quantityCell !== undefined))
    return false;
  // Without `values`, no grid is read before its place is settled.
  const [first, ...others] = files.map(({ name, hasHeader, columns }) => ({ name, hasHeader, columns }));
  const names = unlessRefused(() => matchInFile(first, wanted))?.map((cell) => first.columns[cell].name);
  return !!names && others.every((other) => unlessRefused(() => matchInFile(other, names)));
}

/** The files by series, with that of the significant wave height first. Files that cannot be joined make one. */
export function groupIntoSeries(files: readonly OpenFile[], wanted: RecordOptions["columns"]): Series[] {
  const canJoin = files.length > 1 && files.every(({ hasHeader, undated }) => hasHeader && !undated);
  if (!canJoin || allHold(files, wanted)) return [files];
  const groups: { files: OpenFile[]; subjects: Subject[] }[] = [];
  for (const file of files) {
    const subjects = subjectsOf(file);
    const group = groups.find((other) => {
      // A long file may list Hm0 and H1/3, which mean the same but are two series.
      const byName = file.quantityCell !== undefined && other.files[0].quantityCell !== undefined;
      return subjects.some((own) =>
        other.subjects.some((their) =>
          byName ? own.column.name === their.column.name : areOneVariable(own, their),
        ),
      );
    });
    if (group) group.files.push(file);
    else groups.push({ files: [file], subjects });
  }
  const hasHeight = ([{ columns }]: Series): number => +(cellsMeaning(sensesOf(columns), "hs").length > 0);
  return groups.map((group) => group.files).sort((a, b) => hasHeight(b) - hasHeight(a));
}

/** A series by its files, for messages. */
export function seriesName(series: readonly { readonly name: string }[]): string {
  return series.length === 1 ? series[0].name : `${series[0].name} and ${series.length - 1} more`;
}
