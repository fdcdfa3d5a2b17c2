import type { Section } from "@envcontour/study";
import { inControlWords } from "../declared.js";
import { byId, element, showPicture } from "../dom.js";
import { TIMELINE } from "../job.js";
import type { Panel, View } from "../work/messages.js";
import { table } from "./tables.js";

/** The sections that stand beside the picture where they fit, from the top. */
const BESIDE: readonly Section["role"][] = ["severe-seas", "design-grid", "values", "groups", "check"];
/** As many columns of figures fit there, after the one that names the rows. */
const COLUMNS_BESIDE = 4;
/** A grid has no ranges in it, so its columns are narrower. */
const GRID_COLUMNS_BESIDE = 7;

function card({ title, role, paragraphs = [], table: content }: Section): HTMLElement {
  return element(
    "section",
    { class: "card", "data-role": role ?? "" },
    element("h2", {}, title),
    content ? table(title, content.head, content.rows, role === "conditions" || role === "companions") : "",
    ...paragraphs.map((text) => element("p", content ? { class: "hint" } : {}, inControlWords(text))),
  );
}

/** The section as it stands beside the picture, if it does. A wide table is turned, so that its headings run down. */
function beside(section: Section): Section | undefined {
  if (!section.table || !BESIDE.includes(section.role)) return undefined;
  const { head, rows, over } = section.table;
  if (!over && (section.role === "groups" || head.length - 1 <= COLUMNS_BESIDE)) return section;
  if (rows.length > (over ? GRID_COLUMNS_BESIDE : COLUMNS_BESIDE)) return undefined;
  const [top, ...rest] = head.map((cell, column) => [cell, ...rows.map((row) => row[column])]);
  return { ...section, table: { head: top.with(0, over ?? top[0]), rows: rest } };
}

/** The verdict, with any alarm first, and the tables of the whole source or of one group. */
export function showPanel({ alarms, verdict, sections }: Panel, { hasFailed }: View): void {
  byId("verdict").classList.toggle("alarm", alarms.length > 0 || hasFailed === true);
  byId("verdict-text").replaceChildren(
    ...alarms.map((text) => element("p", { class: "alarm-line" }, `${inControlWords(text)}.`)),
    ...verdict.map((text) => element("p", {}, inControlWords(text))),
  );
  const narrow = sections.filter(beside).sort((a, b) => BESIDE.indexOf(a.role) - BESIDE.indexOf(b.role));
  // Where nothing fits beside the picture, the first table stands above it.
  const wide = narrow.length > 0 ? [] : sections.filter((section) => section.table).slice(0, 1);
  const below = sections.filter((section) => ![...narrow, ...wide].includes(section));
  byId("findings").classList.toggle("wide", narrow.length === 0);
  byId("findings").replaceChildren(
    ...[...narrow.flatMap((section) => beside(section) ?? []), ...wide].map(card),
  );
  byId("sections").replaceChildren(...below.toSorted((a, b) => +!a.table - +!b.table).map(card));
}

/** A line for each cause, which opens to its warnings in full. The verdict points to them. */
function showWarnings(causes: View["causes"]): void {
  const items = causes.map(({ line, warnings }) => {
    const inFull = warnings
      .filter((text) => text !== line)
      .map((text) => element("p", {}, inControlWords(text)));
    const short = inControlWords(line);
    return element(
      "li",
      {},
      inFull.length > 0 ? element("details", {}, element("summary", {}, short), ...inFull) : short,
    );
  });
  byId("warning-list").replaceChildren(...items);
  for (const id of ["warnings", "to-warnings"]) byId(id).hidden = items.length === 0;
  byId("to-warnings").textContent = `Read ${items.length} warning${items.length > 1 ? "s" : ""}`;
  byId("to-warnings").onclick = () => {
    byId("warnings").focus();
    byId("warnings").scrollIntoView({ block: "nearest" });
  };
}

/** The warnings, and the tables and pictures that are folded away. */
export function showDetails({ details, causes, files }: View): void {
  showWarnings(causes);
  byId("tables-card").hidden = details.length === 0;
  byId("tables").replaceChildren(...details.map(card));
  const charts = files.filter(({ name }) => name.endsWith(".svg") && name !== TIMELINE);
  byId("charts-card").hidden = charts.length === 0;
  byId("charts").replaceChildren(
    ...charts.map(({ content, caption = "" }) => {
      const drawing = element("div");
      showPicture(drawing, content);
      return element(
        "figure",
        {},
        drawing,
        element("figcaption", { class: "hint" }, inControlWords(caption)),
      );
    }),
  );
}
