import type { Result } from "@envcontour/contours";
import { jsonText } from "#text";
import type { Outcome, OutputFile } from "../outcome.js";
import type { Picture } from "../page/outline.js";
import type { Section } from "../section.js";

/** What to know of the contours of a model that was fitted to the result's record, if there are any. */
export function fittedSections({ contours, settings }: Result): Section[] {
  const structure = contours.find((contour) => contour.structure)?.structure;
  if (!structure) return [];
  const difference =
    settings.tail === "empirical"
      ? "Both count sea states, so they differ by how well the model fits."
      : "A model counts sea states, and storm tails count storms. A storm lasts several states, so even a perfect model's contour would differ, and be the larger. One that falls short has missed the record's storms, or their uncertainty.";
  return [
    {
      title: "Fitted model",
      paragraphs: [
        `The contours marked "${structure} model" are those of that structure, fitted to this record. Their shortfalls are against the record's own requirement. ${difference}`,
      ],
    },
  ];
}

/** That model, as a file that `envcontour model` reads. */
export function fittedFiles({ source }: Result): OutputFile[] {
  return source.kind === "record" && source.model
    ? [{ name: "model.json", content: jsonText(source.model) }]
    : [];
}

/** The diagnostic pictures of its fit. */
export function fittedPictures(fit: Outcome<unknown> | undefined): Picture[] {
  return (fit?.files() ?? [])
    .filter(({ name }) => name.endsWith(".svg") && name !== "model-and-data.svg")
    .map(({ name, content }) => ({ name: `fit-${name.slice(0, -".svg".length)}`, svg: content }));
}
