// Builds the manual's pages into the app, so that its help needs no other site.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import type { Plugin } from "vite";

const ROOT = new URL("../../", import.meta.url);

function htmlName(path: string): string {
  return path === "README.md" ? "index.html" : path.replace(/\.md$/, ".html");
}

/** A heading's anchor, as GitHub makes it. */
function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function pageOf(path: string, paths: readonly string[]): string {
  const folder = posix.dirname(path);
  const from = (target: string): string => posix.relative(posix.join("manual", folder), target);
  const marked = new Marked({
    renderer: {
      heading: (text, level, raw) => `<h${level} id="${anchorOf(raw)}">${text}</h${level}>\n`,
      link(href, _, text) {
        if (/^([a-z]+:|#)/i.test(href)) return false;
        const [file, anchor] = href.split("#");
        const target = posix.join(folder, file);
        // The source code is no part of the app.
        if (!paths.includes(target)) return text;
        return `<a href="${from(`manual/${htmlName(target)}`)}${anchor ? `#${anchor}` : ""}">${text}</a>`;
      },
    },
  });
  const body = (marked.parse(readFileSync(new URL(path, ROOT), "utf8")) as string)
    // What scrolls sideways must be reachable by keyboard.
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self' data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/<h1.*?>(.*)<\/h1>/.exec(body)?.[1].replace(/<.*?>/g, "")} · envcontour manual</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${from("manual/manual.css")}">
<nav><a href="${from("manual/index.html")}">Manual</a> · <a href="${from("index.html")}">App</a></nav>
<main>${body}</main>
</html>
`;
}

export function manual(): Plugin {
  return {
    name: "manual",
    generateBundle() {
      const paths = ["README.md", ...readdirSync(new URL("docs", ROOT)).map((name) => `docs/${name}`)].filter(
        (path) => /\.(md|png|svg)$/.test(path),
      );
      const emit = (name: string, source: string | Uint8Array): string =>
        this.emitFile({ type: "asset", fileName: `manual/${name}`, source });
      for (const path of paths)
        emit(htmlName(path), path.endsWith(".md") ? pageOf(path, paths) : readFileSync(new URL(path, ROOT)));
      emit("manual.css", readFileSync(new URL("src/styles/manual.css", import.meta.url)));
    },
  };
}
