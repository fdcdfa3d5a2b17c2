import { byId } from "../dom.js";
import type { OpenFiles, UserFile } from "../job.js";

/** A JSON file shows within this many bytes whether it is a result. */
const HEAD_BYTES = 1 << 20;

let nextId = 0;

/** What the files are, by their content. Whatever is not JSON is left to the record reader to judge. */
async function classify(chosen: readonly File[]): Promise<OpenFiles> {
  const files = chosen.map((blob): UserFile => ({ name: blob.name, id: nextId++, blob }));
  if (files.length > 1) return { record: files };
  const head = await chosen[0]
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  if (!/\.json$/i.test(files[0].name) && !head.trimStart().startsWith("{")) return { record: files };
  return /"(frame|contours)"\s*:/.test(head) ? { result: files[0] } : { model: files[0] };
}

/** Reports files that are chosen, or dropped anywhere on the page. */
export function watchFiles(open: (files: OpenFiles) => void): void {
  let latest: readonly File[] = [];
  const take = async (chosen: readonly File[]): Promise<void> => {
    if (chosen.length === 0) return;
    latest = chosen;
    const files = await classify(chosen);
    if (latest === chosen) open(files);
  };
  const input = byId<HTMLInputElement>("file");
  input.addEventListener("change", () => {
    void take([...(input.files ?? [])]);
    // Otherwise the same file, once mended, could not be chosen again.
    input.value = "";
  });
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    void take([...(event.dataTransfer?.files ?? [])]);
  });
}
