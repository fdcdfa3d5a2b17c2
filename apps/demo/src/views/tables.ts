import { element } from "../dom.js";

type Rows = readonly (readonly string[])[];

const NUMERIC = /^(-|[-+]?[\d.,]+(e[-+]?\d+)?%?[*†]?( to [-\d.,]+)?)$/i;

/** A footnote's mark hangs beside its number, so that the digits line up. */
function hung(cell: string): (Node | string)[] {
  return /\d[*†]$/.test(cell)
    ? [cell.slice(0, -1), element("span", { class: "star" }, cell.slice(-1))]
    : [cell];
}

/** A table that scrolls sideways if it must. With `grouped`, the first column becomes headings between the rows. */
export function table(name: string, head: readonly string[], rows: Rows, grouped = false): HTMLElement {
  const from = grouped ? 1 : 0;
  const classes = head.map((_, column) =>
    rows.every((row) => !row[column] || NUMERIC.test(row[column])) ? "number" : "",
  );
  const line = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
    element(
      "tr",
      {},
      ...cells
        .map((cell, column) =>
          element(tag, { class: `${classes[column]} ${cell.includes(" ") ? "" : "word"}` }, ...hung(cell)),
        )
        .slice(from),
    );
  const body = element("tbody");
  rows.forEach((row, index) => {
    if (grouped && row[0] !== rows[index - 1]?.[0])
      body.append(
        element("tr", { class: "group" }, element("th", { colspan: `${head.length - 1}` }, row[0])),
      );
    body.append(line("td", row));
  });
  return element(
    "div",
    { class: "scroll", tabindex: "0", role: "group", "aria-label": name },
    element("table", {}, element("thead", {}, line("th", head)), body),
  );
}
