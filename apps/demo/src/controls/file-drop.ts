import { byId } from "../dom.js";
import type { OpenFiles, UserFile } from "../job.js";

/** A JSON file shows within this many bytes whether it is a result. */
const HEAD_BYTES = 1 << 20;

/** An RAO table says that it is one in its name, or within so many characters of text. */
const RAO = /(?<![a-z])raos?(?![a-z])|response amplitude/i;
const RAO_HEAD = 300;
/** The axis, a heading, and six motions with their phases. */
const RAO_COLUMNS = 14;

let nextId = 0;

/** A contour's table is no longer than this, and may have so many lines of heading. */
const CONTOUR = { bytes: 500_000, headLines: 3 };

/** Whether a text is rows of just so many numbers, and so has no times. */
function isNumberList(text: string, dimension: number): boolean {
  const rows = text
    .split(/[\r\n]+/)
    .map((row) => row.trim())
    .filter(Boolean);
  const isNumbers = (row: string): boolean =>
    [row.split(/[\s,;]+/), row.replaceAll(",", ".").split(/[\s;]+/)].some(
      (cells) =>
        cells.filter(Boolean).length === dimension && cells.every((cell) => Number.isFinite(Number(cell))),
    );
  const first = rows.findIndex(isNumbers);
  return (
    first >= 0 &&
    first <= CONTOUR.headLines &&
    rows.length - first > dimension &&
    rows.slice(first).every(isNumbers)
  );
}

function userFiles(chosen: readonly File[]): UserFile[] {
  return chosen.map((blob) => ({ name: blob.name, id: nextId++, blob }));
}

/** The open source's number of variables and its task, if it is one that a contour or an RAO table can go with. */
type OpenSource = () => { readonly dimension: number; readonly task: string } | undefined;

/** What the files are, by their content. Whatever is not JSON, a contour or an RAO table is left to the record reader to judge. */
async function classify(chosen: readonly File[], openSource: OpenSource): Promise<OpenFiles> {
  const files = userFiles(chosen);
  const heads = await Promise.all(
    chosen.map((file) =>
      file
        .slice(0, chosen.length > 1 ? RAO_HEAD : HEAD_BYTES)
        .text()
        .catch(() => ""),
    ),
  );
  const raos = files.filter(({ name }, i) =>
    RAO.test(`${name} ${heads[i].includes("\0") ? "" : heads[i].slice(0, RAO_HEAD)}`),
  );
  const others = files.filter((file) => !raos.includes(file));
  if (raos.length > 0) return { ...(others.length > 0 && { record: others }), raos };
  if (files.length > 1) return { record: files };
  const [head] = heads;
  const { dimension = 1, task } = openSource() ?? {};
  if (!/\.json$/i.test(files[0].name) && !head.trimStart().startsWith("{")) {
    // A contour may leave out some of the source's variables, and an RAO table may have any number of responses.
    const most = task === "response" ? RAO_COLUMNS : dimension;
    const sizes = Array.from({ length: most - 1 }, (_, more) => 2 + more);
    if (chosen[0].size > CONTOUR.bytes || !sizes.some((size) => isNumberList(head, size)))
      return { record: files };
    return task === "response" ? { raos: files } : { contour: files[0] };
  }
  if (!/"(frame|contours)"\s*:/.test(head)) return { model: files[0] };
  return task === "check" ? { contour: files[0] } : { result: files[0] };
}

function watchInput(id: string, take: (chosen: readonly File[]) => void): void {
  const input = byId<HTMLInputElement>(id);
  input.addEventListener("change", () => {
    if (input.files?.length) take([...input.files]);
    // Otherwise the same file, once mended, could not be chosen again.
    input.value = "";
  });
}

/** Reports files that are chosen, or dropped anywhere on the page. `add` gets further files of the open record. */
export function watchFiles(
  open: (files: OpenFiles) => void,
  add: (files: readonly UserFile[]) => void,
  openSource: OpenSource,
): void {
  let latest: readonly File[] = [];
  const take = async (chosen: readonly File[]): Promise<void> => {
    if (chosen.length === 0) return;
    latest = chosen;
    const files = await classify(chosen, openSource);
    if (latest === chosen) open(files);
  };
  watchInput("file", (chosen) => void take(chosen));
  watchInput("more-files", (chosen) => add(userFiles(chosen)));
  watchInput("rao-files", (chosen) => open({ raos: userFiles(chosen) }));
  watchInput("contour-file", (chosen) => open({ contour: userFiles(chosen)[0] }));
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
