import { EnvcontourError, setting } from "#base";
import { enforceLimit } from "../limits.js";
import { listNames, quote } from "../wording.js";
import { type Entry, entriesOf, unpack } from "./archive.js";
import type { Source } from "./content.js";

/** Folders, and what operating systems and spreadsheet programs leave in them. */
const CLUTTER = /[/\\]$|(^|[/\\])(__MACOSX[/\\]|\.[^./\\]|~\$|thumbs\.db$|desktop\.ini$)/i;
/** What providers pack beside their data. */
const PAPERS =
  /\.(pdf|html?|md|rtf|docx?|xml|json|ya?ml|png|jpe?g|svg|kml|md5|sha\d*)$|(^|[/\\_ -])(read_?me|licen[cs]e|copying|citation|disclaimer|metadata|manifest|notes?|terms|description|documentation|leeme|lisez_?moi|info)(?![a-z])[^/\\]*$/i;

function listEntries(entries: readonly Entry[]): string {
  return listNames(entries.map(({ path }) => ({ name: path })));
}

function undamaged<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    const message = `${name} is a damaged or incomplete zip archive or workbook, or is compressed in an unusual way. Download, save or pack it again.`;
    throw new EnvcontourError("invalid-data", message, { cause });
  }
}

/** What is read of an archive. */
interface Members {
  readonly files: Source[];
  /** Whether `wanted` named one of them, and so names no sheet. */
  readonly isChosen: boolean;
  readonly note?: string;
}

/** The data files in a zip archive, or the `wanted` one; undefined if it is a workbook. `before` bytes are already held. */
export function zipMembers(
  { name, bytes }: Source,
  wanted: string | undefined,
  before: number,
): Members | undefined {
  const entries = undamaged(name, () => entriesOf(bytes)).filter(({ path }) => !CLUTTER.test(path));
  const has = (path: string): boolean => entries.some((entry) => entry.path === path);
  if (has("xl/workbook.xml")) return undefined;
  const refuse = (problem: string): never => {
    throw new EnvcontourError("invalid-data", `${name} ${problem}`);
  };
  if (has("[Content_Types].xml") || has("mimetype"))
    refuse("is a document but no .xlsx workbook. Save the table as .xlsx or CSV.");
  const chosen = entries.filter(({ path }) => [path, path.replace(/.*[/\\]/, "")].includes(wanted ?? "/"));
  const data = chosen.length > 0 ? chosen : entries.filter(({ path }) => !PAPERS.test(path));
  if (data.length === 0) {
    refuse(
      `is a zip archive with no table in it. It holds ${listEntries(entries)}. If one of them is the table, name it with ${setting("sheet")}.`,
    );
  }
  if (wanted !== undefined && chosen.length === 0 && !data.some(({ path }) => /\.xls[xm]$/i.test(path))) {
    throw new EnvcontourError(
      "invalid-argument",
      `${name} holds no file ${quote(wanted)}. Give ${setting("sheet")} one of ${listEntries(entries)}.`,
    );
  }
  if (data.some(({ isEncrypted }) => isEncrypted)) refuse("is protected by a password. Unpack it first.");
  enforceLimit(
    "bytes",
    data.reduce((sum, { size }) => sum + size, before),
    `${name}, unpacked`,
  );
  data.sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
  const contents = undamaged(name, () => unpack(bytes, data));
  const others = chosen.length > 0 ? [] : entries.filter((entry) => !data.includes(entry));
  return {
    files: data.map(({ path }, at) => ({
      name: `${name}/${path.replace(/\p{Cc}/gu, " ")}`,
      bytes: contents[at],
    })),
    isChosen: chosen.length > 0,
    note: others.length > 0 ? `In ${name}, these are not read: ${listEntries(others)}.` : undefined,
  };
}
