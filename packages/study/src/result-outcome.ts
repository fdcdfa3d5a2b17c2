import { parseResult, type Result, type Scope } from "@envcontour/contours";
import { contourPicture, type Scene } from "@envcontour/plot";
import type { InputFile } from "@envcontour/records";
import { sampleModel } from "@envcontour/sampling";
import type { Outcome } from "./outcome.js";
import { type Picture, reportFiles } from "./report/html.js";
import { counted, percent } from "./report/numbers.js";
import { sliceOutputs } from "./report/slices.js";
import { labelsOf, limitName, resultSections, settingsSection } from "./report/summary.js";
import { headline } from "./report/support.js";
import { jsonFile, tableFiles } from "./report/tables.js";
import { readJson, type Source } from "./source.js";

/** Enough of a model's states to show its shape under the contour. */
const SHOWN_SAMPLES = 20_000;

const CLAIMS: Readonly<Record<Scope, string>> = {
  "all-directions": "The minimal contour is proven valid in all directions",
  "dense-grid": "The minimal contour is checked on a dense grid of directions",
  "listed-directions": "The minimal contour is valid on the listed directions",
  none: "",
};

/** The points that a source's contours are drawn over. */
export function backdrop(source: Source | undefined): Pick<Scene, "points" | "pointsLabel"> {
  if (source?.kind === "record")
    return {
      points: source.record.points,
      pointsLabel: `${counted(source.record.report.rowsUsed)} recorded states`,
    };
  if (source?.kind !== "model") return {};
  return {
    points: sampleModel(source.model, { samples: SHOWN_SAMPLES, seed: 1 }),
    pointsLabel: `${counted(SHOWN_SAMPLES)} simulated states`,
  };
}

/** A source's name without its folders. */
export function shortName(name: unknown): string {
  return String(name ?? "").replace(/[^,]*[\\/]/g, "");
}

export function resultOutcome(
  result: Result,
  source?: Source,
  diagnostics: () => Picture[] = () => [],
): Outcome<Result> {
  const { variables, contours, warnings, steepnessLimit: limit } = result;
  const labels = labelsOf(result);
  const verdict = headline(result);
  const subject = `Environmental contour${contours.length > 1 ? "s" : ""}: ${shortName(result.source.name)}`;
  const title = verdict ?? subject;
  const sections = resultSections(result);
  const minimal = contours.find(({ method }) => method === "minimal");
  const notes = [
    verdict ? subject : minimal && CLAIMS[minimal.certificate.scope],
    variables.length > 2 && "Each panel shows the convex hull of the projection",
    warnings.length > 0 && `${warnings.length} warning${warnings.length > 1 ? "s" : ""}: see the report`,
  ];
  let scene: Scene | undefined;
  const draw = (): Scene => {
    scene ??= {
      title,
      subtitle: notes.filter(Boolean).join(". "),
      variables,
      contours: contours.map(({ method, vertices }, i) => ({ method, label: labels[i], vertices })),
      bands: contours.flatMap(({ band }, i) =>
        band
          ? [
              {
                label: `${percent(band.level)} band, ${labels[i].replace("Minimal, ", "")}`,
                inner: band.inner,
                outer: band.outer,
                contour: i,
              },
            ]
          : [],
      ),
      limit: limit && {
        label: `Steepest possible sea: ${limitName(result.settings, result.source)}`,
        axes: [limit.periodAxis, limit.heightAxis],
        points: limit.points,
      },
      ...backdrop(source),
    };
    return scene;
  };
  return {
    data: result,
    title,
    sections,
    warnings,
    get scene(): Scene {
      return draw();
    },
    files() {
      const slices = sliceOutputs(result, draw());
      const main = {
        name: "contours",
        svg: contourPicture(draw(), { equalAspect: result.source.kind === "table" }),
      };
      // A wide band can squeeze the contours into a corner.
      const alone = draw().bands?.length
        ? [{ name: "contours-without-bands", svg: contourPicture({ ...draw(), bands: [] }) }]
        : [];
      const pictures = [main, ...alone, ...slices.pictures, ...diagnostics()];
      return [
        ...tableFiles(result),
        ...slices.files,
        ...reportFiles({ title, warnings, pictures, sections, appendix: [settingsSection(result.settings)] }),
        jsonFile("result.json", result),
      ];
    },
  };
}

/**
 * Opens a stored `result.json`, with its summary, picture and files. The data behind it is not part of it.
 *
 * @example
 * const { data, sections } = readResult({ name: "result.json", content: bytes });
 */
export function readResult(file: InputFile): Outcome<Result> {
  return resultOutcome(readJson(file, parseResult));
}
