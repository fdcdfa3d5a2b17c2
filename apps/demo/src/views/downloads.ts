import type { OutputFile } from "@envcontour/study";
import { byId, element } from "../dom.js";

const TYPES: Readonly<Record<string, string>> = {
  csv: "text/csv",
  svg: "image/svg+xml",
  json: "application/json",
  html: "text/html",
  zip: "application/zip",
};
/** The browser has begun to save long before this. */
const KEEP_MILLISECONDS = 60_000;

export function save({ name, content }: { readonly name: string; readonly content: BlobPart }): void {
  const type = TYPES[name.slice(name.lastIndexOf(".") + 1)] ?? "text/plain";
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

async function saveZip(files: readonly OutputFile[]): Promise<void> {
  const { strToU8, zipSync } = await import("fflate");
  const zip = zipSync(Object.fromEntries(files.map(({ name, content }) => [name, strToU8(content)])));
  save({ name: "results.zip", content: zip as Uint8Array<ArrayBuffer> });
}

function button(label: string, act: () => void): HTMLElement {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", act);
  return made;
}

/** Buttons for the three files to open first and for a zip of all, and a menu of the others. `picture` gives the plot as it is shown. */
export function showDownloads(files: readonly OutputFile[], picture: () => string | undefined): void {
  const offered = (role: OutputFile["role"], label?: string, shown?: typeof picture): HTMLElement[] =>
    files
      .filter((file) => file.role === role)
      .map(({ name, content }) => button(label ?? name, () => save({ name, content: shown?.() ?? content })));
  byId("downloads").replaceChildren(
    element("span", {}, "Save"),
    ...offered("report", "Report"),
    ...offered("table"),
    ...offered("picture", "Picture", picture),
    button("All files (zip)", () => void saveZip(files)),
  );
  const menu = byId<HTMLSelectElement>("one-file");
  const chosen = menu.value;
  const names = files.map(({ name }) => name);
  menu.replaceChildren(...names.toSorted().map((name) => element("option", {}, name)));
  menu.value = names.includes(chosen)
    ? chosen
    : (names.findLast((name) => /^(?!fit).*json$/.test(name)) ?? "");
  byId("save-one").onclick = () => save(files[names.indexOf(menu.value)]);
}
