import type { Contour, Frame } from "@envcontour/contours";
import { meanWidth, outreaches } from "@envcontour/geometry";
import type { Outcome } from "@envcontour/report";
import type { JointModel } from "@envcontour/sampling";
import { intoFrame, type Warning } from "#base";
import type { StudyOptions } from "./context.js";
import { fitStudy } from "./fit-study.js";
import { planOf } from "./plan.js";
import type { Settings } from "./settings/declarations.js";
import { judged, type Solved, solve } from "./solve.js";
import type { Source } from "./sources/source.js";
import { crossings } from "./storm-checks.js";
import type { StudyPlan } from "./study-plan.js";

/** A joint model fitted to a study's record, with its contours. */
interface Fitted {
  readonly fit: Outcome<JointModel>;
  readonly warnings: Warning[];
  readonly contours: Contour[];
}

/** Fits the structure that a record's settings name, if any. Its contours are measured against the record's `own`. */
export async function fittedContours(
  source: Source,
  plan: StudyPlan,
  own: Solved,
  options: StudyOptions,
): Promise<Fitted | undefined> {
  const { structure, stateDurationHours } = plan.settings;
  if (!structure || source.kind !== "record") return undefined;
  const { signal, onProgress } = options;
  const record = { ...source.record, stateDurationHours };
  const fit = fitStudy({ ...source, record }, { structure, signal, onProgress });
  const model = { kind: "model", name: `The ${structure} model of ${source.name}`, model: fit.data } as const;
  const { contours } = await solve(planOf(model, modelSettings(plan.settings), options), options);
  const [{ frame }] = own.requirements;
  return {
    fit,
    warnings: fit.warnings
      .filter((text) => !plan.warnings.some(({ message }) => message === text))
      .map((text) => ({ code: "doubtful-fit", message: `The ${structure} model: ${text}` })),
    contours: contours.flatMap((byMethod, target) =>
      byMethod.map((contour, index) => {
        const shown = { ...measured(contour, own.contours[target][0], frame), structure };
        // One model's contours are crossed much alike, so that is said once for each return period.
        const crossed =
          plan.storms && index === 0 && shown.vertices.length > 0 ? crossings(plan.storms, shown, frame) : [];
        return judged({ ...shown, warnings: [...shown.warnings, ...crossed] }, plan);
      }),
    ),
  };
}

/** Those of a record's settings that shape a model's contours too. Design conditions come later, from the record. */
function modelSettings(settings: Settings): Settings {
  const { returnPeriods, probabilities, stateDurationHours, methods, bounds, buffered } = settings;
  const { directions, quadrature, scale, set, tolerance, seed } = settings;
  return {
    ...{ returnPeriods, probabilities, stateDurationHours, methods, bounds, buffered },
    ...{ directions, quadrature, scale, set, tolerance, seed },
  };
}

/** A contour's outline with another's requirement, of which it promises nothing. */
function measured(contour: Contour, reference: Contour, frame: Frame): Contour {
  const { method, returnPeriod, probability, vertices, faces } = contour;
  const { directions, weights, requirement } = reference;
  const points = intoFrame(frame, vertices);
  const isEmpty = points.length === 0;
  const worstShortfall = (): number =>
    outreaches(points, directions).reduce((worst, reach, i) => Math.max(worst, requirement[i] - reach), 0);
  return {
    method,
    returnPeriod,
    probability,
    vertices,
    ...(faces && { faces }),
    directions,
    weights,
    requirement,
    meanWidth: isEmpty ? 0 : meanWidth(points),
    certificate: { scope: "none", ...(!isEmpty && { worstShortfall: worstShortfall() }) },
    // The study gives every contour the record's own verdict.
    warnings: contour.warnings.filter(({ code }) => code !== "not-for-design"),
  };
}
