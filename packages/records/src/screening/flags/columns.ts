import { meaningOf, qualifiersOf, quantityOf, type Variable, wordsOf } from "#base";
import type { FileColumn, FileColumns } from "../../columns/file-columns.js";

const FLAG_WORDS =
  /\b(qc|qartod|q|q[acf]?flags?|qf|qa|qi|flg|vlag|flagg?s?|quality|qual|status|primary|agg|aggregate|code|control)\b/g;
const LIKE_A_FLAG =
  /\b(qc|qartod|q[acf]?flags?|qf|qa|qi|flg|vlag|flagg?s?|quality|qual|status|kwaliteit\w*|calidad|kvalitet)\b|^qualit[äéà]|^(is )?(valid|validity|validated|good|ok|check|bad|suspect|outlier|spike)$|^(err|error|fault) ?code$/;
/** These give the reasons for another flag, in codes of their own. */
const DETAILS = /\b(flag secondary|secondary flag|qc tests)\b/;
const WHOLE_ROW =
  /^(|value|data|record|row|overall|time|date|position|pos|(is )?(valid|validity|validated|good|ok|check|bad|suspect|outlier|spike|err|error|fault))$/;

/** Each flag is compared with every column, so the words of their names are kept. */
const plainNames = new WeakMap<Variable, string>();

/** A column's name as words. */
export function plainName(column: Variable): string {
  const words = plainNames.get(column) ?? wordsOf(column.name).join(" ");
  plainNames.set(column, words);
  return words;
}

/** The cells of the columns that look like flags, known or not. */
export function flagCells({ columns }: FileColumns): number[] {
  return columns.flatMap((column, cell) =>
    column.flag || (column.kind !== "time" && LIKE_A_FLAG.test(plainName(column))) ? [cell] : [],
  );
}

/** The cells that a flag judges: `all`, or undefined where its name points to no column. */
export function judgedCells({ columns }: FileColumns, flag: FileColumn): number[] | "all" | undefined {
  const cellsWhere = (test: (column: FileColumn) => boolean): number[] | undefined => {
    const cells = columns.flatMap((column, cell) => (column !== flag && test(column) ? [cell] : []));
    return cells.length > 0 ? cells : undefined;
  };
  const subject = plainName(flag)
    .replace(/\bqartod\b.+/, "")
    .replace(FLAG_WORDS, "")
    .trim();
  if (WHOLE_ROW.test(subject) && (subject !== "" || !flag.flag?.judges.length)) return "all";
  const meaning = meaningOf(subject);
  return (
    cellsWhere(({ name }) => flag.flag?.judges.includes(name) === true) ??
    cellsWhere((column) => plainName(column) === subject) ??
    cellsWhere((column) =>
      /^waves?$/.test(subject)
        ? quantityOf(column) !== "speed" && meaningOf(column.name) !== "wind direction"
        : !!meaning &&
          meaningOf(column.name) === meaning &&
          qualifiersOf(column.name) === qualifiersOf(subject),
    ) ??
    cellsWhere(
      (column) => !LIKE_A_FLAG.test(plainName(column)) && plainName(column).startsWith(`${subject} `),
    )
  );
}

/** Whether a flag only gives the reasons for another. */
export function isDetail(column: FileColumn): boolean {
  return DETAILS.test(plainName(column));
}
