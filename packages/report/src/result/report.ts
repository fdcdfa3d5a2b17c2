import type { Result, Scope } from "@envcontour/contours";
import { contourPicture, type Scene } from "@envcontour/plot";
import { percent, shortName } from "#text";
import type { Backdrop } from "../backdrop.js";
import { polarReport } from "../basis/polar-report.js";
import { fittedPictures } from "../fit/beside.js";
import { contourLabels } from "../labels.js";
import { loadCaseFiles, loadCaseSections } from "../loads/load-cases.js";
import { severeSeaFiles } from "../loads/severe-seas.js";
import type { Outcome } from "../outcome.js";
import type { Provenance } from "../provenance/part.js";
import { headline } from "../support.js";
import { briefSections } from "./brief.js";
import { limitName } from "./conditions.js";
import { eachGroup } from "./each-group.js";
import { oneVariableReport } from "./one-variable.js";
import { resultOutcome } from "./outcome.js";
import { type Evidence, pagePicture, resultOutline } from "./outline.js";
import { type Cut, sliceOutputs } from "./slices.js";
import { countedLevelPictures, returnLevelPicture, tailsPicture } from "./storm-pictures.js";
import { resultSections } from "./summary.js";
import { tableFiles } from "./tables.js";
import { viewOf } from "./view.js";

const CLAIMS: Readonly<Record<Scope, string>> = {
  "all-directions": "The minimal contour is proven valid in all directions",
  "dense-grid": "The minimal contour is checked on a dense grid of directions",
  "listed-directions": "The minimal contour is valid on the listed directions",
  none: "",
};

/**
 * The summary, pictures and files of a result. The options add what the result itself does not hold.
 *
 * @example
 * const page = resultReport(parseResult(json)).files().find(({ name }) => name === "report.html");
 */
export function resultReport(
  result: Result,
  options: Evidence & {
    readonly backdrop?: Backdrop;
    readonly slices?: readonly Cut[];
    readonly provenance?: Provenance;
    /** The report of a model that was fitted to the record, for its pictures. */
    readonly fit?: Outcome<unknown>;
  } = {},
): Outcome<Result> {
  const { warnings, frame, source, settings, steepnessLimit: limit } = result;
  const view = viewOf(result);
  const { variables, contours, labels } = view;
  if (source.polar) return polarReport(view, options);
  if (variables.length === 1) return oneVariableReport(view, options);
  const subject = `Environmental contour${contours.length > 1 ? "s" : ""}: ${shortName(source.name)}`;
  const minimal = contours.find(({ method }) => method === "minimal");
  const notes = [
    minimal &&
      CLAIMS[minimal.certificate.scope].replace(
        "The",
        source.model && source.kind === "record" ? "The record's" : "The",
      ),
    variables.length > 2 && "Each panel shows the projection on two variables",
    warnings.length > 0 && `${warnings.length} warning${warnings.length > 1 ? "s" : ""}: see the report`,
  ];
  const scene = (): Scene => outcome.scene as Scene;
  let slices: ReturnType<typeof sliceOutputs> | undefined;
  const sliced = (): ReturnType<typeof sliceOutputs> => {
    slices ??= sliceOutputs(result, scene(), options.slices ?? []);
    return slices;
  };
  const outcome = resultOutcome(result, options.provenance, {
    title: subject,
    unfit: headline(result),
    summary: briefSections(view),
    sections: [...resultSections(result), ...loadCaseSections(view)],
    scene: () => ({
      title: subject,
      subtitle: notes.filter(Boolean).join(". "),
      variables,
      contours: contours.map(({ method, structure, vertices }, i) => ({
        method: structure && (method === "minimal" || method === "naive") ? `model-${method}` : method,
        label: labels[i],
        vertices,
      })),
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
        label: `Steepest possible sea: ${limitName(settings, source)}`,
        axes: [limit.periodAxis, limit.heightAxis],
        points: limit.points,
      },
      ...options.backdrop?.(),
    }),
    groups: () => eachGroup(view, scene(), options.groupPoints),
    picture: () => ({
      name: "contours",
      svg: contourPicture(scene(), { equalAspect: source.kind === "table" }),
    }),
    morePictures: () => [
      // A wide band can squeeze the contours into a corner.
      ...(scene().bands?.length
        ? [
            {
              name: "contours-without-bands",
              svg: contourPicture({ ...scene(), bands: [] }),
              caption: "The contours without their bands.",
              inPage: pagePicture(view, { ...scene(), bands: [] }, true),
            },
          ]
        : []),
      ...sliced().pictures,
      ...(options.storms
        ? [returnLevelPicture(options.storms, variables), tailsPicture(options.storms, variables, frame)]
        : countedLevelPictures(view, options.record)),
      ...fittedPictures(options.fit),
    ],
    tables: () => [...tableFiles(result), ...loadCaseFiles(view), ...severeSeaFiles(view), ...sliced().files],
    contours: () => contourLabels(result).map((label, i) => ({ ...result.contours[i], label })),
    outline: (pictures) => resultOutline(view, scene(), pictures, options),
  });
  return outcome;
}
