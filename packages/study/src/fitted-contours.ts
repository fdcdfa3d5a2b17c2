import type { Contour, Frame, Method, Result } from "@envcontour/contours";
import { meanWidth, outreaches } from "@envcontour/geometry";
import type { Outcome } from "@envcontour/report";
import type { JointModel } from "@envcontour/sampling";
import type { Warning } from "#base";
import type { StudyOptions } from "./context.js";
import { fitStudy } from "./fit-study.js";
import type { Settings } from "./settings/declarations.js";
import type { Plan, Source } from "./sources/source.js";
import { crossings } from "./storm-checks.js";

/** A joint model fitted to a study's record, with its contours. */
interface Fitted {
  readonly fit: Outcome<JointModel>;
  readonly warnings: Warning[];
  /** The model's contours, measured against the requirements of the record's own minimal ones, which are in the order of the targets. */
  against(own: readonly Contour[], frame: Frame): Contour[];
}

/** The methods that are applied to the source itself. Beside a model, a record always has its minimal contour. */
export function ownMethods(methods: readonly Method[], { structure }: Settings): readonly Method[] {
  return structure ? ["minimal", ...methods.filter((method) => method === "naive")] : methods;
}

/** Fits the structure that a record's settings name, if any, and has `study` draw that model's contours. */
export async function fittedContours(
  source: Source,
  plan: Plan,
  options: StudyOptions,
  study: (source: Source, options: StudyOptions) => Promise<Outcome<Result>>,
): Promise<Fitted | undefined> {
  const { structure, stateDurationHours } = plan.settings;
  if (!structure || source.kind !== "record") return undefined;
  const { signal, onProgress } = options;
  const record = { ...source.record, stateDurationHours };
  const fit = fitStudy({ ...source, record }, { structure, signal, onProgress });
  const { data } = await study(
    { kind: "model", name: `The ${structure} model of ${source.name}`, model: fit.data },
    { ...options, settings: modelSettings(plan.settings) },
  );
  const perTarget = data.contours.length / plan.targets.length;
  return {
    fit,
    warnings: fit.warnings
      .filter((text) => !plan.warnings.some(({ message }) => message === text))
      .map((text) => ({ code: "doubtful-fit", message: `The ${structure} model: ${text}` })),
    against: (own, frame) =>
      data.contours.map((contour, index) => {
        const reference = own[Math.floor(index / perTarget)];
        const judged = { ...measured(contour, reference, frame), structure };
        // One model's contours are crossed much alike, so that is said once for each return period.
        const crossed =
          plan.storms && index % perTarget === 0 && judged.vertices.length > 0
            ? crossings(plan.storms, judged, frame)
            : [];
        return { ...judged, warnings: [...judged.warnings, ...crossed] };
      }),
  };
}

/** Those of a record's settings that shape a model's contours too. Design conditions come later, from the record. */
function modelSettings(settings: Settings): Settings {
  const { returnPeriods, probabilities, stateDurationHours, methods, bounds } = settings;
  const { directions, quadrature, scale, set, tolerance, seed } = settings;
  return {
    ...{ returnPeriods, probabilities, stateDurationHours, methods, bounds },
    ...{ directions, quadrature, scale, set, tolerance, seed },
    steepness: "none",
  };
}

/** A contour's outline with another's requirement, of which it promises nothing. */
function measured(contour: Contour, reference: Contour, { center, scale }: Frame): Contour {
  const { method, returnPeriod, probability, vertices, faces } = contour;
  const { directions, weights, requirement } = reference;
  const points = vertices.map((vertex) => vertex.map((value, d) => (value - center[d]) / scale[d]));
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
