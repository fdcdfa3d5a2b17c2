import { whyNotForDesign } from "@envcontour/fitting";
import { contourPicture, type Scene } from "@envcontour/plot";
import { distribution, fromStandardNormal, type JointModel } from "@envcontour/sampling";
import { axisOf, columnExtreme, HOURS_PER_YEAR, naturalFloor, unlessRefused, withSymbols } from "#base";
import { rounded, withUnit } from "#text";
import { type Picture, titledPicture } from "../page/outline.js";
import type { RecordRows } from "../record/rows.js";

/** Of the longer ones, only those are shown that the record can support. */
const YEARS = [1, 20, 50];
/** Shown, and said, for a model that has no state duration. */
const USUAL_HOURS = 3;
const VERTICES = 360;

/** How far a model reaches beside the data that it was fitted to. */
interface Reach {
  readonly sentence: string;
  picture(): Picture;
}

/** By IFORM contours of the first two variables, on which no later one has a bearing. Undefined if the model has none. */
export function reachOf(
  model: JointModel,
  record: RecordRows | undefined,
  isScatter = false,
): Reach | undefined {
  const { stateDurationHours: hours = USUAL_HOURS } = model;
  const { points, observedHours = 0, pooling } = record ?? {};
  const periods = YEARS.filter(
    (returnPeriod, at) =>
      at === 0 || !observedHours || !whyNotForDesign({ observedHours, pooling }, { returnPeriod }),
  );
  const variables = withSymbols(model.variables);
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const outline = (years: number): number[][] => {
    const radius = normal.upperQuantile(hours / (years * HOURS_PER_YEAR));
    const circle = Array.from({ length: VERTICES }, (_, at) =>
      variables.map((_, d) => radius * ([Math.cos, Math.sin][d]?.((2 * Math.PI * at) / VERTICES) ?? 0)),
    );
    return fromStandardNormal(model, circle).map((point) =>
      point.map((value, d) => Math.max(naturalFloor(variables[d]), value)),
    );
  };
  const outlines = variables.length > 1 ? unlessRefused(() => periods.map(outline)) : undefined;
  if (!outlines?.flat(2).every(Number.isFinite)) return undefined;
  const lead = axisOf(variables, "height") === 1 ? 1 : 0;
  const amount = (value: number): string => withUnit(value, variables[lead], 3);
  const highest = outlines.map((own) => Math.max(...own.map((point) => point[lead])));
  const levels = periods.map((years, at) => `${amount(highest[at])} at ${years} year${years > 1 ? "s" : ""}`);
  const states = `${model.stateDurationHours ? "for states of" : "if its states last"} ${rounded(hours)} h`;
  const largest = points ? columnExtreme(points, lead, 1) : Number.NaN;
  // Over half the return period, a sound model's value is seldom passed.
  const isPassed =
    largest > Math.max(...highest) && 2 * observedHours <= Math.max(...periods) * HOURS_PER_YEAR;
  const observed = points
    ? ` The data reach ${isScatter ? "about " : ""}${amount(largest)}${isPassed ? ", which is more, so the model may well be too low" : ""}.`
    : "";
  const scene: Scene = {
    variables,
    contours: outlines.map((vertices, at) => ({
      method: "iform",
      label: `${periods[at]}-year IFORM`,
      vertices,
      colour: at,
    })),
    points,
    pointsLabel: isScatter ? "The table's sea states, spread over their cells" : "Observed sea states",
  };
  return {
    sentence: `The model's ${variables[lead].name} is ${levels.join(", ").replace(/, (?=[^,]*$)/, " and ")}, ${states}.${observed}`,
    picture: () =>
      titledPicture(
        "model-and-data",
        "The model's IFORM contours over the data",
        `The model's IFORM contours over the data, ${states}. They should follow the shape of the highest seas. They are a check of the fit, and have no steepness limit.`,
        (title) =>
          contourPicture(
            { ...scene, title },
            { axes: [1 - lead, lead], ...(!title && { width: 720, height: 410 }) },
          ),
      ),
  };
}
