import type { Section } from "@envcontour/study";
import { byId, element, showPicture } from "../dom.js";
import type { View } from "../work/messages.js";
import { table } from "./tables.js";

/** These stand beside the picture. The others are wide, and go below it. */
const BESIDE = ["Certificate", "Design conditions"];

function card({ title, paragraphs = [], table: content }: Section): HTMLElement {
  return element(
    "section",
    { class: "card", "aria-label": title },
    element("h2", {}, title),
    content ? table(`${title} table`, content.head, content.rows, title === "Design conditions") : "",
    ...paragraphs.map((text) => element("p", content ? { class: "hint" } : {}, text)),
  );
}

function warningsCard(warnings: readonly string[]): HTMLElement {
  if (warnings.length === 0) return card({ title: "Warnings", paragraphs: ["None."] });
  return element(
    "section",
    { class: "card warnings", "aria-label": "Warnings" },
    element("h2", {}, `Warnings (${warnings.length})`),
    element("ul", {}, ...warnings.map((text) => element("li", {}, text))),
  );
}

/** The certificate, warnings, tables and diagnostic charts. */
export function showFindings({ sections, warnings, files }: View): void {
  const [certificate, conditions] = BESIDE.map((name) =>
    sections.filter(({ title }) => title === name).map(card),
  );
  byId("findings").replaceChildren(...certificate, warningsCard(warnings), ...conditions);
  const below = sections.filter(({ title }) => !BESIDE.includes(title));
  byId("sections").replaceChildren(...below.toSorted((a, b) => +!a.table - +!b.table).map(card));
  const charts = files.filter(({ name }) => name.endsWith(".svg") && name !== "contours.svg");
  byId("charts-card").hidden = charts.length === 0;
  showPicture(byId("charts"), charts.map(({ content }) => content).join(""));
}
