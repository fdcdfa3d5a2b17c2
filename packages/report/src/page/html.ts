import { escapeText, isNumeric, plainText } from "#text";
import type { Block, Outline, Part, Picture, Table } from "./outline.js";
import { pageStyle } from "./style.js";
import { fittingCount } from "./warnings.js";

/** Whose report it is, for its first page. */
export interface Cover {
  readonly title?: string;
  readonly site?: string;
  readonly project?: string;
  readonly author?: string;
}

/** A whole report, in the order of its pages. */
export interface Page extends Omit<Outline, "method"> {
  readonly title: string;
  readonly alarm?: string;
  readonly cover?: Cover;
  /** In short, those that may change the answer. */
  readonly warnings: readonly string[];
  /** Whether the last appendix says more. */
  readonly hasMore: boolean;
}

/** A table of more rows than these may run over a page. */
const SHORT_TABLE = { plain: 20, shaded: 26 };
/** In characters: a cell up to the first is never broken, and a word over the second may be broken anywhere. */
const SHORT_CELL = 30;
const LONG_WORD = /\S{30}/;
/** The darkest shade still takes black text. */
const DARKEST = 0.5;
/** The printed text's width in millimetres, and the room for a caption below a picture. */
const TEXT_WIDTH = 176;
const CAPTION_HEIGHT = 12;

/** Escaped, and kept from breaking within `20-year`. */
function unbroken(text: string): string {
  return escapeText(text).replace(/[\d.]+-year/g, '<span class="whole">$&</span>');
}

/** How a page words its prose, and numbers its tables and figures. */
interface Writer {
  prose(text: string): string;
  caption(kind: "Table" | "Figure", text: string | undefined): string;
}

function tableHtml({ caption, head, rows, over, notes = [], shades }: Table, writer: Writer): string {
  const numeric = head.map((_, column) => isNumeric(rows, column));
  const heading = head.map(
    (text, column) => `<th${numeric[column] ? ' class="number"' : ""}>${unbroken(text)}</th>`,
  );
  const cell = (text: string, row: number, column: number): string => {
    const shade = shades?.[row]?.[column];
    const style = shade ? ` style="background:rgba(0,114,178,${(DARKEST * shade).toFixed(2)})"` : "";
    // A footnote's star hangs outside the column of digits.
    if (numeric[column])
      return `<td class="number"${style}>${escapeText(text).replace(/[*†‡]$/, '<span class="mark">$&</span>')}</td>`;
    const kind = text.length <= SHORT_CELL ? ' class="short"' : LONG_WORD.test(text) ? ' class="long"' : "";
    return `<td${kind}${style}>${escapeText(text)}</td>`;
  };
  const spanning = over
    ? `<tr><th></th><th class="over" colspan="${head.length - 1}">${escapeText(over)}</th></tr>`
    : "";
  return [
    `<figure${isLong({ rows, shades }) ? ' class="long"' : ""}>${writer.caption("Table", caption)}`,
    `<div class="scroll"><table${shades ? ' class="shaded"' : ""}><thead>${spanning}<tr>${heading.join("")}</tr></thead><tbody>`,
    ...rows.map((cells, row) => `<tr>${cells.map((text, column) => cell(text, row, column)).join("")}</tr>`),
    "</tbody></table></div>",
    ...notes.map((note) => `<p class="note">${writer.prose(note)}</p>`),
    "</figure>",
  ].join("\n");
}

function isLong({ rows, shades }: Pick<Table, "rows" | "shades">): boolean {
  return rows.length > SHORT_TABLE[shades ? "shaded" : "plain"];
}

function blockHtml(block: Block, writer: Writer): string {
  if (typeof block === "string") return `<p>${writer.prose(block)}</p>`;
  if ("table" in block) return tableHtml(block.table, writer);
  if ("heading" in block) return `<h3>${escapeText(block.heading)}</h3>`;
  if ("code" in block) return `<pre>${escapeText(block.code)}</pre>`;
  if ("list" in block)
    return `<ul>\n${block.list.map((item) => `<li>${writer.prose(item)}</li>`).join("\n")}\n</ul>`;
  const { svg, inPage = svg, caption } = block.picture;
  return `<figure>${inPage}${writer.caption("Figure", caption)}</figure>`;
}

/** On paper it shrinks to leave room for the rest of the first page, and never grows past the text's width. */
function mainPictureHtml({ svg, inPage = svg, caption }: Picture, writer: Writer): string {
  const [, width = 1, height = 1] = (/viewBox="0 0 (\d+) (\d+)"/.exec(inPage) ?? []).map(Number);
  const tallest = Math.ceil((TEXT_WIDTH * height) / width) + (caption ? CAPTION_HEIGHT : 0);
  return `<style>@media print { .main { max-height: ${tallest}mm; } }</style>\n<figure class="main"><div>${inPage}</div>${writer.caption("Figure", caption)}</figure>`;
}

/** A heading stays on the page of what it leads to: its first block, and after one paragraph a table or picture too. */
function partHtml(heading: string, { blocks }: Part, writer: Writer): string {
  const isWhole = (block: Block | undefined): boolean =>
    typeof block === "object" && ("table" in block ? !isLong(block.table) : "picture" in block);
  const held = isWhole(blocks[0]) ? 1 : typeof blocks[0] === "string" && isWhole(blocks[1]) ? 2 : 0;
  const html = blocks.map((block) => blockHtml(block, writer));
  const title = `<h2>${escapeText(heading)}</h2>`;
  const opening =
    held > 0 ? `<div class="together">${[title, ...html.slice(0, held)].join("\n")}</div>` : title;
  return `<section>\n${[opening, ...html.slice(held)].join("\n")}\n</section>`;
}

/** One page that holds everything and asks nothing of the network. `worded` rewrites its prose. */
export function reportPage(page: Page, worded: (text: string) => string): string {
  const { title, alarm, cover, subject, verdict, warnings, picture, figures, parts, appendices = [] } = page;
  const counts = { Table: 0, Figure: 0 };
  const writer: Writer = {
    prose: (text) => escapeText(worded(text)),
    caption: (kind, text) =>
      text ? `<figcaption><b>${kind} ${++counts[kind]}.</b> ${writer.prose(text)}</figcaption>` : "",
  };
  const box = (name: string, heading: string, blocks: readonly Block[]): string =>
    `<section class="${name}"><h2>${heading}</h2>\n${blocks.map((block) => blockHtml(block, writer)).join("\n")}</section>`;
  const rows = figures.reduce(
    (sum, block) => sum + (typeof block === "object" && "table" in block ? block.table.rows.length : 1),
    0,
  );
  const count = fittingCount(warnings, rows);
  const [first, rest] = [warnings.slice(0, count), warnings.slice(count)];
  const running = alarm ? `${alarm.split(":")[0]}. ${title}` : title;
  const credits = Object.entries({
    Site: cover?.site,
    Project: cover?.project,
    Author: cover?.author,
  }).flatMap(([name, text]) => (text ? [`<div><dt>${name}</dt><dd>${escapeText(text)}</dd></div>`] : []));
  const filled = (all: readonly Part[]): Part[] => all.filter(({ blocks }) => blocks.length > 0);
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escapeText(running)}</title>\n<style>${pageStyle(plainText(running))}\n</style>\n</head>\n<body>`,
    `<div class="first${alarm ? " alarm" : ""}">`,
    alarm && `<p class="title">${escapeText(title)}</p>`,
    `<h1>${escapeText(alarm ?? title)}</h1>`,
    credits.length > 0 && `<dl class="cover">${credits.join("")}</dl>`,
    subject && `<p class="subject">${writer.prose(subject).replace(/(\d) h\b/, "$1&nbsp;h")}</p>`,
    verdict.length > 0 && box("verdict", "Verdict", verdict),
    warnings.length > 0 &&
      box("warnings", rest.length > 0 ? `Warnings (${rest.length} more on the next page)` : "Warnings", [
        { list: first },
      ]),
    page.hasMore &&
      `<p class="note">${warnings.length > 0 ? "The last appendix gives all warnings in full" : "Lesser remarks stand in the last appendix"}.</p>`,
    mainPictureHtml(picture, writer),
    ...figures.map((block) => blockHtml(block, writer)),
    "</div>",
    rest.length > 0 && box("warnings", "Warnings, continued", [{ list: rest }]),
    ...filled(parts).map((part, i) => partHtml(`${i + 1}. ${part.title}`, part, writer)),
    ...filled(appendices).map((part, i) =>
      partHtml(`Appendix ${String.fromCharCode(65 + i)}. ${part.title}`, part, writer),
    ),
    "</body>\n</html>\n",
  ]
    .filter(Boolean)
    .join("\n");
}
