/** A string of CSS that stays one, whatever the text holds. */
function cssString(text: string): string {
  return `"${text.replace(/[^\w .,:()-]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}

const LONGEST_FOOTER = 110;

const SCREEN = `
body { font: 15px/1.45 Helvetica, Arial, "Liberation Sans", sans-serif; color: #1c2430; max-width: 900px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.65em; line-height: 1.2; margin: 0 0 0.25em; }
.title { font-size: 1.65em; line-height: 1.2; font-weight: bold; margin: 0 0 0.25em; }
.alarm h1 { font-size: 1.15em; color: #a11212; } .alarm .verdict { border-color: #a11212; background: #fdf1f1; }
.cover { display: flex; flex-wrap: wrap; gap: 0.1em 2em; margin: 0.2em 0 0.5em; } .cover dt { font-size: 0.85em; color: #465060; } .cover dd { margin: 0; font-weight: bold; }
h2 { font-size: 1.25em; margin: 1.6em 0 0.5em; padding-bottom: 0.15em; border-bottom: 1px solid #1c2430; }
h3 { font-size: 1em; margin: 1.2em 0 0.3em; }
p, ul { margin: 0.45em 0; } ul { padding-left: 1.2em; } li + li { margin-top: 0.2em; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.9em; background: #f3f5f8; padding: 0.5em 0.7em; margin: 0.5em 0; }
.subject, .note { color: #465060; } .subject { margin: 0 0 0.4em; } .note { font-size: 0.88em; margin: 0.35em 0 0; }
.verdict, .warnings { border-left: 4px solid #0072b2; background: #eef5fa; padding: 0.35em 0.8em; margin: 0.35em 0; }
.warnings { border-color: #b45309; background: #fff7ea; font-size: 0.93em; }
.verdict h2, .warnings h2 { font-size: 1em; border: 0; margin: 0.15em 0 0; padding: 0; }
.verdict p, .warnings ul { margin: 0.2em 0; }
figure { margin: 1em 0; } figcaption { font-size: 0.93em; margin: 0.3em 0; }
svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
.scroll { overflow-x: auto; } table { min-width: 55%; border-collapse: collapse; font-size: 0.93em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 0.65em; border-bottom: 1px solid #d9dee5; text-align: left; vertical-align: top; }
th { vertical-align: bottom; } thead tr:last-child th { border-bottom-color: #1c2430; } th.over { text-align: center; }
.number { text-align: right; } td.number, td.short, .whole { white-space: nowrap; } td.long { overflow-wrap: anywhere; }
.mark { display: inline-block; width: 0; }
.shaded { width: 100%; font-size: 0.8em; line-height: 1.25; } .shaded th, .shaded td { padding: 0.1em 0.3em; }`;

// The first page is a column of the page's height less a line, in which the picture takes what is left. No break is
// forced after it, so that a first page that runs over wastes none.
const PRINT = `
@media print {
body { font-size: 9.5pt; line-height: 1.35; max-width: none; margin: 0; padding: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
h2, h3 { break-after: avoid; } p, li { orphans: 3; widows: 3; }
figure, tr, pre, li, .together { break-inside: avoid; } figure.long { break-inside: auto; } figure.long figcaption { break-after: avoid; }
.first + section h2 { margin-top: 0.4em; } .scroll { overflow: visible; } svg { max-height: 222mm; }
.first { display: flex; flex-direction: column; min-height: 258mm; }
.first figure { margin: 0.4em 0; }
.main { flex: 1 1 0; display: flex; flex-direction: column; min-height: 80mm; }
.main div { flex: 1 1 0; position: relative; } .main svg { position: absolute; width: 100%; height: 100%; }
}`;

/** For the screen and for A4. Every printed page bears the title and its number. */
export function pageStyle(title: string): string {
  const letters = [...title];
  const footer = letters.length > LONGEST_FOOTER ? `${letters.slice(0, LONGEST_FOOTER).join("")}…` : title;
  const font = 'font: 8pt Helvetica, Arial, "Liberation Sans", sans-serif; color: #566070;';
  return `${SCREEN}
@page { size: A4; margin: 16mm 17mm 18mm;
@bottom-left { content: ${cssString(footer)}; ${font} }
@bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; ${font} } }${PRINT}`;
}
