import { EnvcontourError, setting } from "#base";
import { quote } from "../wording.js";

type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** `name`, a comparison, and a value; `==` and `!=` may have several. */
export interface Condition {
  readonly text: string;
  readonly name: string;
  readonly comparison: Comparison;
  /** A value in quotes is text, even if it spells a number. */
  readonly values: readonly { readonly text: string; readonly quoted: boolean }[];
}

const FORM = /^\s*(?:"([^"]+)"|'([^']+)'|([^=!<>"']+))\s*(==|!=|<=|>=|<|>|=)(.*)$/s;
const VALUE = /\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^,"'=<>!&|\s][^,"'=<>!&|]*))(,|$)/gy;
const LONGEST_CONDITION = 1000;

/** The error for a condition that cannot be used. */
export function badCondition(text: string, problem: string): EnvcontourError {
  return new EnvcontourError(
    "invalid-argument",
    `The condition ${quote(text)} (${setting("where")}) ${problem}`,
  );
}

/** Parses a condition. No part of it is ever evaluated. */
export function parseCondition(text: string): Condition {
  if (text.length > LONGEST_CONDITION)
    throw badCondition(text, `is longer than ${LONGEST_CONDITION} characters.`);
  const form = FORM.exec(text);
  const found = [...(form?.[5].matchAll(VALUE) ?? [])];
  const name = (form?.[1] ?? form?.[2] ?? form?.[3] ?? "").trim();
  if (!form || name === "" || found.at(-1)?.[4] !== "") {
    throw badCondition(
      text,
      "is not understood. Write a column, one of == != < <= > >=, and a value, as in Q_FLAG==1 or Q_FLAG==1,2. " +
        "Give each further condition separately.",
    );
  }
  const comparison = (form[4] === "=" ? "==" : form[4]) as Comparison;
  if (found.length > 1 && comparison !== "==" && comparison !== "!=") {
    throw badCondition(text, `has several values, but ${comparison} takes one. Write decimals with a point.`);
  }
  const values = found.map(([, double, single, bare]) => ({
    text: (double ?? single ?? bare).trim(),
    quoted: bare === undefined,
  }));
  return { text, name, comparison, values };
}

/** Whether a number stands in that relation to the wanted ones. No value meets only `!=`. */
export function holds(value: number, comparison: Comparison, wanted: readonly number[]): boolean {
  if (comparison === "==" || comparison === "!=") return wanted.includes(value) === (comparison === "==");
  if (value === wanted[0]) return comparison.length === 2;
  return comparison[0] === "<" ? value < wanted[0] : value > wanted[0];
}

/** A condition as a user would write it, with quotes only where they are needed. */
export function conditionText(
  name: string,
  comparison: Comparison,
  values: readonly (string | number)[],
): string {
  const quoted = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);
  const written = values.map((value) =>
    typeof value === "string" && /^$|[,"'=<>!&|]|^[-\d].*[^\d.]/.test(value) ? quoted(value) : value,
  );
  return `${/[=!<>"']/.test(name) ? quoted(name) : name}${comparison}${written.join(",")}`;
}
