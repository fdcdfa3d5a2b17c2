import { type Variable, variableLabel, type Warning } from "#base";
import { capital, notForDesign } from "#text";

const LONGEST_QUOTE = 60;
const MOST_LISTED_COLUMNS = 40;

export const TIMESTAMP_REMEDY = "Write timestamps as 2024-01-31 13:00, with any offset as +01:00.";

/** A user's text in a message: in quotes, short, and free of control characters. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replace(/\p{Cc}/gu, " ")}"`;
}

/** A warning that opens with its `finding`. If `isUnfit`, that is also why no design value may be taken from the record. */
export function warnOf(code: string, finding: string, rest: string, isUnfit: boolean): Warning[] {
  return [{ code, message: `${capital(finding)}${rest}` }, ...(isUnfit ? [notForDesign(finding)] : [])];
}

/** `1 row`, `2 rows`. */
export function rowCount(count: number): string {
  return count === 1 ? "1 row" : `${count} rows`;
}

/** The columns at `indices`, each with the position that selects it. */
export function listColumns(
  columns: readonly (Variable & { readonly description?: string })[],
  indices: readonly number[] = columns.map((_, index) => index),
  described = false,
): string {
  const listed = indices
    .slice(0, MOST_LISTED_COLUMNS)
    .map((index) => {
      const { description } = columns[index];
      return `${index + 1} ${quote(variableLabel(columns[index]))}${described && description ? ` for ${quote(description)}` : ""}`;
    })
    .join(", ");
  const more = indices.length - MOST_LISTED_COLUMNS;
  return more > 0 ? `${listed} and ${more} more` : listed;
}

/** Names alone, such as those of a file's variables. */
export function listNames(items: readonly { readonly name: string }[]): string {
  const more = items.length - MOST_LISTED_COLUMNS;
  const listed = items.slice(0, MOST_LISTED_COLUMNS).map(({ name }) => quote(name));
  return `${listed.join(", ") || "nothing"}${more > 0 ? ` and ${more} more` : ""}`;
}

/** A number as a cell would hold it; empty for NaN. */
export function numberText(value: number): string {
  return Number.isNaN(value) ? "" : String(Number(value.toPrecision(7)));
}
