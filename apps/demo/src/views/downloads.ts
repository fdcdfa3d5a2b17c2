import type { OutputFile } from "@envcontour/study";
import { byId, element } from "../dom.js";

const TYPES: Readonly<Record<string, string>> = {
  csv: "text/csv",
  svg: "image/svg+xml",
  json: "application/json",
  html: "text/html",
};
/** The browser has begun to save long before this. */
const KEEP_MILLISECONDS = 60_000;

/** The picture that the plot shows is the first of these. */
export const MAIN_PICTURE = /^(contours|check|unseen-.*)\.svg$/;

export function saveBlob({ name, blob }: { readonly name: string; readonly blob: Blob }): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

function save({ name, content }: OutputFile): void {
  const type = `${TYPES[name.slice(name.lastIndexOf(".") + 1)] ?? "text/plain"};charset=utf-8`;
  saveBlob({ name, blob: new Blob([content], { type }) });
}

function button(label: string, title: string, file: () => OutputFile): HTMLElement {
  const made = element("button", { type: "button", title }, label);
  made.addEventListener("click", () => save(file()));
  return made;
}

/** Buttons for the usual files, and a list of all. `picture` gives the plot as it is shown, if one is. */
export function showDownloads(files: readonly OutputFile[], picture: () => string | undefined): void {
  const usual = (label: string, title: string, pattern: RegExp, shown?: typeof picture): HTMLElement[] => {
    const file = files.find(({ name }) => pattern.test(name));
    return file ? [button(label, title, () => ({ ...file, content: shown?.() ?? file.content }))] : [];
  };
  byId("downloads").replaceChildren(
    element("span", {}, "Download"),
    ...usual("CSV", "The vertices of every contour", /^contours\.csv$/),
    ...usual("SVG", "The picture", MAIN_PICTURE, picture),
    ...usual("check.json", "The whole audit", /^check\.json$/),
    ...usual("validation.json", "The whole validation", /^validation\.json$/),
    ...usual("result.json", "The whole result. Drop it here to open it again.", /^result\.json$/),
    ...usual("Report", "One HTML page with pictures, tables and settings", /^report\.html$/),
  );
  byId("all-files").replaceChildren(...files.map((file) => button(file.name, "Download", () => file)));
}
