import type { Result } from "@envcontour/contours";
import type { Outcome, OutputFile, Source } from "@envcontour/study";
import { asControl } from "../declared.js";
import { FITTED_MODEL, type Job, TIMELINE } from "../job.js";
import type { Panel, View } from "./messages.js";
import { contourPanels } from "./panels.js";

/** A view before its files are made, which alone depend on the report's cover. */
export interface Draft extends Omit<View, "files"> {
  files(cover: Job["cover"]): OutputFile[];
}

type SourceRecord = (Source & { readonly kind: "record" })["record"];

/** A fit's other files take a prefix. */
const FIT_NAMES: Readonly<Record<string, string>> = { "model.json": FITTED_MODEL, [TIMELINE]: TIMELINE };

/** Any outcome, laid out by the roles of its sections. */
export function viewOf(outcome: Outcome<Pick<Result, "source">>): Draft {
  const { data, title, alarm, summary, sections, scene, causes, command } = outcome;
  const subject = String(data.source.name);
  const shown = [...summary, ...sections.filter(({ role }) => role === "load-cases")];
  const panel: Panel = {
    label: "Whole record",
    title: alarm ? subject : title,
    alarms: alarm ? [alarm] : [],
    verdict: outcome.verdict(),
    sections: shown.filter(({ role }) => role !== "alarm" && role !== "verdict"),
    scene,
  };
  return {
    subject,
    panels: [panel],
    causes,
    details: sections.filter((section) => section.role !== "source" && !shown.includes(section)),
    commands: command ? [command] : [],
    files: (cover) => outcome.files({ nameSetting: asControl, all: true, cover }),
  };
}

export function resultView(outcome: Outcome<Result>): Draft {
  const view = viewOf(outcome);
  return { ...view, result: outcome.data, panels: contourPanels(outcome, view.panels[0]) };
}

/** With the record's rows as they are drawn, and their dates. */
export function withRows(view: Draft, record?: SourceRecord): Draft {
  if (!record?.times) return view;
  const { variables, times, suspects = [], pooling } = record;
  // A trend moves the rows, and keeps their order.
  const drawn = view.panels.at(-1)?.scene?.points;
  const points = drawn?.coordinates.length === record.points.coordinates.length ? drawn : record.points;
  // Pooled stations follow each other in the record, a whole number of strides later than they were.
  const dates = pooling
    ? times.map((time) => pooling.start + ((time - pooling.start) % pooling.stride))
    : times;
  return { ...view, rows: { variables, points, times: dates, suspects } };
}

/** Two of the paper's sets in one picture. The tables and files are the first one's. */
export function withSecondSet(view: Draft, second: Outcome<Result>, sets: readonly unknown[]): Draft {
  const [panel] = view.panels;
  const contours = [view.result, second.data].map((result, i) => ({
    method: "minimal",
    label: `Minimal, ${sets[i]} set`,
    vertices: result?.contours[0].vertices ?? [],
  }));
  return {
    ...view,
    panels: [{ ...panel, scene: { ...panel.scene, variables: second.data.variables, contours } }],
    commands: [...view.commands, `${second.command}-${sets[1]}`],
  };
}

/** The contours of a fitted model, drawn over any record, with the fit's own warnings and files. */
export function withFit(view: Draft, fit: Outcome<unknown>, name: string, record?: SourceRecord): Draft {
  const [panel] = view.panels;
  const title = panel.title.replace(FITTED_MODEL, () => `model fitted to ${name}`);
  // The model quotes the fit's warnings, which stand here in their own words.
  const isQuoted = (warning: string): boolean => fit.warnings.some((own) => warning.endsWith(own));
  const states = record && {
    points: record.points,
    pointsLabel: `${record.report.rowsUsed.toLocaleString("en")} recorded states`,
  };
  return {
    ...view,
    panels: [
      {
        ...panel,
        title,
        alarms: panel.alarms.length > 0 || !fit.alarm ? panel.alarms : [fit.alarm],
        sections: [
          ...panel.sections.filter(({ role }) => role !== "source"),
          ...fit.sections.filter(({ role }) => role === "source"),
        ],
        scene: panel.scene && { ...panel.scene, ...(panel.alarms.length === 0 && { title }), ...states },
      },
    ],
    details: [...view.details, ...fit.sections.filter(({ table }) => table)],
    causes: [...fit.causes, ...view.causes.filter(({ warnings }) => !warnings.every(isQuoted))],
    commands: [`${fit.command}-fit --json > ${FITTED_MODEL}`, ...view.commands],
    files: (cover) => [
      ...view.files(cover),
      ...fit
        .files({ nameSetting: asControl, all: true, cover })
        .map((file) => ({ ...file, name: FIT_NAMES[file.name] ?? `fit-${file.name}`, role: undefined })),
    ],
  };
}
