import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import type { CheckResult, Outcome, Source, ValidationResult } from "@envcontour/study";
import { asControl } from "../declared.js";
import { FITTED_MODEL, TIMELINE } from "../job.js";
import type { View } from "./messages.js";
import { shortfallsOf } from "./shortfalls.js";

/** The summary and the certificate say what these do. */
const REPEATING = ["Contours", "Certificate"];

/** A fit's other files take a prefix. */
const FIT_NAMES: Readonly<Record<string, string>> = { "model.json": FITTED_MODEL, [TIMELINE]: TIMELINE };

function viewOf(outcome: Outcome<Pick<Result, "source">>): View {
  const { data, title, summary, warnings } = outcome;
  return {
    subject: String(data.source.name),
    title,
    verdict: outcome.verdict(),
    isAlarm: title.startsWith("Not for design"),
    warnings,
    sections: summary.filter((section) => ![title, "Verdict"].includes(section.title)),
    details: [],
    scene: outcome.scene as Scene,
    files: outcome.files({ nameSetting: asControl, all: true }),
  };
}

/** The certificate leaves the verdict and the tables, for a place of its own after the warnings. */
export function resultView(outcome: Outcome<Result>): View {
  const view = viewOf(outcome);
  const { data: result, sections, summary } = outcome;
  const certificate = sections.filter(({ title }) => title === "Certificate");
  const [claim = ""] = certificate[0]?.paragraphs ?? [];
  const rest = (texts: readonly string[] = []): string[] =>
    texts.map((text) => text.replace(claim, "").trim()).filter(Boolean);
  const shown = [...summary.map(({ title }) => title), ...REPEATING];
  const labels = view.scene.contours.map(({ label }) => label);
  return {
    ...view,
    result,
    verdict: rest(view.verdict),
    sections: [
      ...view.sections.map((section) => ({ ...section, paragraphs: rest(section.paragraphs) })),
      ...certificate,
    ],
    details: sections.filter(({ title }) => !shown.includes(title)),
    scene: { ...view.scene, shortfalls: shortfallsOf(result, labels) },
  };
}

export function auditView(outcome: Outcome<CheckResult>): View {
  const view = viewOf(outcome);
  return { ...view, isAlarm: view.isAlarm || !outcome.data.accepted };
}

export function validationView(outcome: Outcome<ValidationResult>): View {
  const view = viewOf(outcome);
  const isCrossed = outcome.data.scores.some(({ directions, range }) =>
    directions.some(({ crossings }) => crossings > range[1]),
  );
  return { ...view, isAlarm: view.isAlarm || isCrossed };
}

/** Two of the paper's sets in one picture and one table. */
export function withSecondSet(view: View, second: Result, sets: readonly unknown[]): View {
  const contours = [view.scene.contours[0], second.contours[0]].map(({ vertices }, i) => ({
    method: "minimal",
    label: `Minimal, ${sets[i]} set`,
    vertices,
  }));
  const rows = contours.flatMap(({ label, vertices }) => vertices.map((vertex) => `"${label}",${vertex}\n`));
  const files = view.files.map(({ name, content }) => ({
    name,
    content: name === "contours.csv" ? content.slice(0, content.indexOf("\n") + 1) + rows.join("") : content,
  }));
  return { ...view, files, scene: { ...view.scene, contours } };
}

/** The contours of a fitted model, drawn over the record, with the fit's own warnings and files. */
export function withFit(
  view: View,
  fit: Outcome<unknown>,
  { name, record }: Source & { kind: "record" },
): View {
  const pointsLabel = `${record.report.rowsUsed.toLocaleString("en")} recorded states`;
  const files = fit
    .files({ nameSetting: asControl, all: true })
    .map((file) => ({ ...file, name: FIT_NAMES[file.name] ?? `fit-${file.name}` }));
  const title = view.title.replace(FITTED_MODEL, () => `model fitted to ${name}`);
  return {
    ...view,
    title,
    details: [...view.details, ...fit.sections.filter(({ table }) => table)],
    // The contours repeat the fit's own doubts.
    warnings: [
      ...fit.warnings.filter((warning) => !view.warnings.some((own) => own.endsWith(warning))),
      ...view.warnings,
    ],
    scene: { ...view.scene, title, points: record.points, pointsLabel },
    files: [...view.files, ...files],
  };
}
