import type { Section } from "@envcontour/study";
import { inControlWords } from "../declared.js";
import { byId, element, showPicture } from "../dom.js";
import type { View } from "../work/messages.js";
import { table } from "./tables.js";

/** These stand beside the picture. The others are wide, and go below it. */
const BESIDE = ["Certificate", "Design conditions", "Companions of the maxima"];

function card({ title, paragraphs = [], table: content }: Section): HTMLElement {
  return element(
    "section",
    { class: "card", "aria-label": title },
    element("h2", {}, title),
    content ? table(`${title} table`, content.head, content.rows, BESIDE.includes(title)) : "",
    ...paragraphs.map((text) => element("p", content ? { class: "hint" } : {}, inControlWords(text))),
  );
}

function warningsCard(warnings: readonly string[]): HTMLElement {
  if (warnings.length === 0) return card({ title: "Warnings", paragraphs: ["None."] });
  return element(
    "section",
    { class: "card warnings", "aria-label": "Warnings" },
    element("h2", {}, `Warnings (${warnings.length})`),
    element("ul", {}, ...warnings.map((text) => element("li", {}, inControlWords(text)))),
  );
}

/** The certificate, warnings, tables and diagnostic charts. */
export function showFindings({ title: heading, sections, warnings, files }: View): void {
  const [certificate, conditions, companions] = BESIDE.map((name) =>
    sections.filter(({ title }) => title === name).map(card),
  );
  // A section under the view's own title is its verdict.
  const verdict = sections.filter(({ title }) => title === heading).map(card);
  byId("findings").replaceChildren(
    ...verdict,
    ...certificate,
    warningsCard(warnings),
    ...conditions,
    ...companions,
  );
  const below = sections.filter(({ title }) => ![heading, ...BESIDE].includes(title));
  byId("sections").replaceChildren(...below.toSorted((a, b) => +!a.table - +!b.table).map(card));
  const charts = files.filter(({ name }) => name.endsWith(".svg") && name !== "contours.svg");
  byId("charts-card").hidden = charts.length === 0;
  showPicture(byId("charts"), charts.map(({ content }) => content).join(""));
}
