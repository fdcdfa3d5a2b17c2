import { isNumeric } from "#text";
import type { Section } from "./section.js";

/** A picture of a report. `name` is its file's name, without `.svg`. */
export interface Picture {
  readonly name: string;
  readonly svg: string;
}

export interface Report {
  readonly title: string;
  readonly warnings: readonly string[];
  /** The first comes before the summary, the others after it. */
  readonly pictures: readonly Picture[];
  readonly sections: readonly Section[];
  readonly appendix: readonly Section[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #1c2430; max-width: 1040px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.5rem; line-height: 1.25; } h2 { font-size: 1.1rem; margin: 1.8rem 0 0.5rem; }
p { max-width: 52rem; margin: 0.4rem 0; }
figure { margin: 1.5rem 0; break-inside: avoid; } svg { max-width: 100%; height: auto; }
.table { overflow-x: auto; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.7rem; border-bottom: 1px solid #d9dee5; text-align: left; }
th { border-bottom-color: #1c2430; vertical-align: bottom; font-weight: 600; } .number { text-align: right; }
td:first-child { white-space: nowrap; }
.warnings { border-left: 4px solid #b45309; background: #fff7ea; padding: 0.1rem 1rem 0.4rem; } .warnings h2 { margin-top: 0.7rem; }
.warnings ul { margin: 0; padding-left: 1.2rem; }`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function sectionHtml({ title, paragraphs = [], table }: Section): string {
  const parts = [`<h2>${escaped(title)}</h2>`];
  if (table) {
    const classes = table.head.map((_, column) => (isNumeric(table.rows, column) ? ' class="number"' : ""));
    const row = (tag: string, cells: readonly string[]): string =>
      `<tr>${cells.map((cell, column) => `<${tag}${classes[column]}>${escaped(cell)}</${tag}>`).join("")}</tr>`;
    parts.push(
      `<div class="table"><table><thead>${row("th", table.head)}</thead><tbody>`,
      ...table.rows.map((cells) => row("td", cells)),
      "</tbody></table></div>",
    );
  }
  return [...parts, ...paragraphs.map((paragraph) => `<p>${escaped(paragraph)}</p>`)].join("\n");
}

/** One page that holds everything and asks nothing of the network. */
export function reportPage({ title, warnings, pictures, sections, appendix }: Report): string {
  const figures = pictures.map(({ svg }) => `<figure>${svg}</figure>`);
  const items = warnings.map((warning) => `<li>${escaped(warning)}</li>`).join("\n");
  const isLead = (section: Section): boolean => section.title === title;
  const page = [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escaped(title)}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>\n<h1>${escaped(title)}</h1>`,
    ...sections
      .filter(isLead)
      .flatMap(({ paragraphs = [] }) => paragraphs.map((text) => `<p>${escaped(text)}</p>`)),
    items && `<section class="warnings"><h2>Warnings</h2><ul>\n${items}\n</ul></section>`,
    ...figures.slice(0, 1),
    ...sections.filter((section) => !isLead(section)).map(sectionHtml),
    ...(figures.length > 1 ? ["<h2>Further pictures</h2>", ...figures.slice(1)] : []),
    ...appendix.map(sectionHtml),
    "</body>\n</html>\n",
  ];
  return page.join("\n");
}
