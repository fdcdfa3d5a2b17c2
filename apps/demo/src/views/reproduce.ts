import { byId, element } from "../dom.js";
import type { Job } from "../job.js";
import { typescriptText } from "../typescript-text.js";

const COPIED_MILLISECONDS = 1500;

export function watchCopyButtons(): void {
  for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
    button.addEventListener("click", async () => {
      const code = byId(String(button.dataset.copy));
      try {
        await navigator.clipboard.writeText(code.textContent ?? "");
        button.textContent = "Copied";
      } catch {
        // A page served over plain HTTP has no clipboard.
        getSelection()?.selectAllChildren(code);
        button.textContent = "Selected";
      }
      setTimeout(() => button.replaceChildren("Copy"), COPIED_MILLISECONDS);
    });
  }
}

export function showReproduction(job: Job, commands: readonly string[]): void {
  const { input } = job;
  // A table or model that the app made is written out first.
  const made =
    "file" in input && "content" in input.file
      ? [`cat > ${input.file.name} <<'END'`, input.file.content, "END"]
      : [];
  const text =
    [...made, ...commands].join("\n") ||
    "# A stored result is not computed again. Its report lists its settings.";
  // Lines wrap between words only, never after the dashes of an option.
  const words = text.split(/( +)/);
  byId("command").replaceChildren(...words.map((word) => (word.trim() ? element("span", {}, word) : word)));
  byId("typescript").textContent = typescriptText(job);
  byId("command").scrollTop = byId("command").scrollHeight;
}
