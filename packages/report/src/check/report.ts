import { convexHull } from "@envcontour/geometry";
import { contourPicture, type Scene } from "@envcontour/plot";
import { type Points, setting, withSymbols } from "#base";
import { counted, shortName } from "#text";
import { type Backdrop, mapLike } from "../backdrop.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { tableSection } from "../page/outline.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceSection, subjectText } from "../provenance/source.js";
import { briefDataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { alarmOf } from "../support.js";
import { sidesTable, sizeTable } from "./findings.js";
import { checkMethod } from "./method.js";
import type { CheckResult } from "./result.js";
import { failingStretches } from "./stretches.js";
import { finding, verdictSentences } from "./verdict.js";

/**
 * The verdict, picture and files of an audit. `minimalVertices` and `failures` are those of `checkContour`.
 *
 * @example
 * checkReport(data, { vertices, minimalVertices, failures }).sections;
 */
export function checkReport(
  data: CheckResult,
  options: {
    readonly vertices: Points;
    readonly minimalVertices: Points;
    readonly failures: readonly Points[];
    readonly backdrop?: Backdrop;
    /** To show it over time. */
    readonly record?: RecordRows;
    /** Some of the record's points outside the contour. */
    readonly outside?: Points;
    /** Whether bounds lowered the requirement. */
    readonly cut?: boolean;
    /** The settings that came from the contour's own file. */
    readonly inherited?: readonly string[];
    readonly warningCodes?: readonly string[];
    readonly provenance?: Provenance;
  },
): Outcome<CheckResult> {
  const { vertices, minimalVertices, failures, outside = [], cut = false, inherited = [] } = options;
  const { variables, frame, source, settings, warnings, valid, pointsOutside } = data;
  const name = shortName(data.contour);
  // A heading does not reassure above an alarm.
  const title =
    alarmOf(warnings) && (valid || data.accepted) ? `Check of ${name}` : `${name} is ${finding(data)}`;
  const hull = (): Scene["contours"] =>
    data.convex === false
      ? [
          {
            method: "hull",
            label: "With its dents filled in, as it is judged",
            vertices: convexHull(vertices).vertices,
            dashed: true,
          },
        ]
      : [];
  const about = sourceSection(source, settings);
  const verdict = verdictSentences(data, cut);
  const taken = inherited.map((own) =>
    settings[own] === true ? setting(own) : setting(own, String(settings[own])),
  );
  const origin = taken.length > 0 ? [`Taken from the contour's own file: ${taken.join(", ")}.`] : [];
  const [sides, size] = [sidesTable(data, cut), sizeTable(data, vertices, minimalVertices)];
  const drawn = (changed: Partial<Scene> = {}, size: object = {}): string =>
    contourPicture(
      { ...(outcome.scene as Scene), ...changed },
      { equalAspect: source.kind === "table", ...mapLike(source), ...size },
    );
  const outcome: Outcome<CheckResult> = outcomeOf({
    data,
    dataFile: "check.json",
    title,
    sections: [
      { title: "Verdict", role: "verdict", paragraphs: verdict },
      ...(sides ? [tableSection("By direction", sides)] : []),
      tableSection("Check", size, "check"),
      { ...about, paragraphs: [...(about.paragraphs ?? []), ...origin] },
    ],
    warnings,
    warningCodes: options.warningCodes,
    outline: ([picture]) => ({
      subject: subjectText(data),
      verdict,
      picture: {
        ...picture,
        caption: `The checked contour beside the minimal one, which is the smallest that is valid${variables.length > 2 ? ". Both are projected on each pair of variables" : ""}.`,
        inPage: drawn(
          { title: undefined, subtitle: undefined },
          variables.length === 3 ? { width: 720, height: 600 } : {},
        ),
      },
      figures: [{ table: sides ?? size }],
      parts: [
        { title: "Further findings", blocks: [...(sides ? [{ table: size }] : []), ...origin] },
        briefDataPart(options.record, variables),
      ],
      method: checkMethod(data),
    }),
    provenance: options.provenance ?? storedProvenance(data),
    scene: () => ({
      title,
      subtitle: `Checked against ${shortName(source.name)}`,
      variables: withSymbols(variables),
      contours: [
        { method: "checked", label: "Checked contour", vertices, dashed: false },
        { method: "minimal", label: "Minimal contour", vertices: minimalVertices, dashed: true },
        ...hull(),
      ],
      shortfalls: valid
        ? []
        : [
            {
              label: "Where it falls short",
              segments: failingStretches(failures, minimalVertices, frame),
              contour: 0,
              within: 1,
            },
          ],
      highlightedPoints: pointsOutside
        ? { label: `${counted(pointsOutside)} states outside`, points: outside }
        : undefined,
      ...options.backdrop?.(),
    }),
    picture: () => ({
      name: "check",
      svg: drawn(),
    }),
  });
  return outcome;
}
