import type { Section } from "@envcontour/study";
import { inControlWords } from "../declared.js";
import { byId, element, showPicture } from "../dom.js";
import { TIMELINE } from "../job.js";
import type { View } from "../work/messages.js";
import { MAIN_PICTURE } from "./downloads.js";
import { table } from "./tables.js";

/** Design conditions of up to this many contours fit beside the picture, with the periods running down. */
const CONTOURS_BESIDE = 4;
/** The first column of these names a contour, for several rows. */
const GROUPED = ["Design conditions", "Companions of the maxima"];

function card({ title, paragraphs = [], table: content }: Section): HTMLElement {
  const [name, more] = title.split(/: (.*)/);
  return element(
    "section",
    { class: "card", "aria-label": name },
    element("h2", {}, name),
    more ? element("p", {}, `${more[0].toUpperCase()}${more.slice(1)}.`) : "",
    content ? table(`${name} table`, content.head, content.rows, GROUPED.includes(title)) : "",
    ...paragraphs.map((text) => element("p", content ? { class: "hint" } : {}, inControlWords(text))),
  );
}

function verdictCard({ verdict, isAlarm }: View): HTMLElement[] {
  if (verdict.length === 0) return [];
  const made = card({ title: "Verdict", paragraphs: verdict });
  made.classList.add("verdict", ...(isAlarm ? ["alarm"] : []));
  return [made];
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

/** The section as it stands beside the picture, if it does. */
function beside(section: Section): Section | undefined {
  const { title, table: content } = section;
  if (title === "Check" || title === "Certificate") return section;
  if (!title.startsWith("Design conditions:") || !content || content.rows.length > CONTOURS_BESIDE)
    return undefined;
  const [head, ...rows] = content.head.map((cell, column) => [
    cell,
    ...content.rows.map((row) => row[column]),
  ]);
  return { ...section, table: { head: [/at each (.*)/.exec(title)?.[1] ?? "", ...head.slice(1)], rows } };
}

/** The verdict, warnings, tables and diagnostic charts. */
export function showFindings(view: View): void {
  const { sections, details, warnings, files } = view;
  byId("findings").replaceChildren(
    ...verdictCard(view),
    warningsCard(warnings),
    ...sections.flatMap((section) => beside(section) ?? []).map(card),
  );
  const below = sections.filter((section) => !beside(section));
  byId("sections").replaceChildren(...below.toSorted((a, b) => +!a.table - +!b.table).map(card));
  byId("tables-card").hidden = details.length === 0;
  byId("tables").replaceChildren(...details.map(card));
  const main = files.find(({ name }) => MAIN_PICTURE.test(name));
  const charts = files.filter(
    (file) => file.name.endsWith(".svg") && file !== main && file.name !== TIMELINE,
  );
  byId("charts-card").hidden = charts.length === 0;
  showPicture(byId("charts"), charts.map(({ content }) => content).join(""));
}
