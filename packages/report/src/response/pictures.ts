import { type ChartPanel, chartPicture, panelsPicture, type Scene } from "@envcontour/plot";
import { coordinateRange, isPossible, type Points, seaAxes, variableLabel } from "#base";
import { percent, rounded } from "#text";
import { type Picture, titledPicture } from "../page/outline.js";
import { numbered } from "../result/view.js";
import type { Response, ResponseResult } from "./result.js";
import { figure } from "./tables.js";

/** What the pictures show of a response that its result does not hold. */
export interface ResponseEvidence {
  /** The most probable maximum of each of the record's storms, and the years in which they were observed. */
  readonly stormMaxima: ArrayLike<number>;
  readonly years: number;
  valuesAt(returnPeriods: readonly number[]): number[];
  /** The lower and the upper limit at each return period, over the estimate. */
  limitFactors(returnPeriods: readonly number[]): number[][] | undefined;
  /** In a sea given as a point of the record. */
  mostProbableAt(point: readonly number[]): number;
  /** Its amplitude at a frequency in rad/s, and the frequencies of its table. */
  readonly rao?: (omega: number) => number;
  readonly frequencies?: readonly number[];
}

type Pictured = Response & ResponseEvidence;

/** More could not be read on paper. */
const PANELS_IN_A_PICTURE = 4;
/** A line of equal response is found at this many periods: first among so many heights, then by halving. */
const LINE = { periods: 110, heights: 12, halvings: 9 };
/** Lines are followed a little past the contours and the steepest seas. */
const OVERSHOOT = 1.2;
/** In years, the return periods that are shown at least. */
const SHOWN_YEARS = [0.5, 100];
const CURVE_STEPS = 24;
/** In seconds, the periods over which an RAO is shown. */
const RAO_PERIODS = { shortest: 2, longest: 30, steps: 280 };

function sizeOf(panels: number, isInPage: boolean): { width: number; height?: number } {
  if (panels === 1) return { width: 720, height: isInPage ? 400 : undefined };
  return { width: 760 };
}

/** The stretches of the lowest line on which the most probable maximum has a value. */
function equalResponse(
  { mostProbableAt, levels }: Pictured,
  value: number,
  { variables, contours, limit }: Scene,
): Points[] {
  const { heightAxis, periodAxis } = seaAxes(variables) as { heightAxis: number; periodAxis: number };
  const all = contours.flatMap(({ vertices }) => vertices);
  const [top, longest] = [heightAxis, periodAxis].map((axis) => OVERSHOOT * coordinateRange(all, axis).high);
  const runs: number[][][] = [[]];
  for (let i = 1; i <= LINE.periods; i++) {
    const at = (height: number): number[] =>
      levels[0].governing.point.with(periodAxis, (i * longest) / LINE.periods).with(heightAxis, height);
    let [height, step] = [0, (2 * top) / LINE.heights];
    while (height < 2 * top && mostProbableAt(at(height + step)) < value) height += step;
    const isFound = height < 2 * top;
    for (let halving = 0; halving < LINE.halvings; halving++) {
      step /= 2;
      if (mostProbableAt(at(height + step)) < value) height += step;
    }
    const point = at(height + step / 2);
    const isShown =
      !limit || isPossible(point.with(heightAxis, height / OVERSHOOT), { heightAxis, periodAxis, ...limit });
    if (isFound && isShown) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}

/** The contours with the lines that touch them at a response's worst seas, and a round one below. */
function responseScene(response: Pictured, scene: Scene, hours: number): Scene {
  const touching = response.levels.map(({ governing }) => governing.mostProbable);
  const lower = touching.length < 3 ? [Number((Math.min(...touching) / 2).toPrecision(1))] : [];
  return {
    ...scene,
    title: variableLabel(response),
    subtitle: undefined,
    markers: response.levels.map(({ governing }) => ({
      label: "Worst sea on the contour",
      point: governing.point,
    })),
    isolines: {
      label: `Equal most probable maximum in ${hours} h`,
      lines: [...touching, ...lower].map((value) => ({
        text: figure(value),
        runs: equalResponse(response, value, scene),
      })),
    },
  };
}

function returnPanel(response: Pictured, hours: number): ChartPanel {
  const { levels, years } = response;
  const asked = levels.map(({ returnPeriodYears }) => returnPeriodYears);
  const maxima = Float64Array.from(response.stormMaxima).sort().reverse();
  const shortest = Math.min(...asked, Math.max(SHOWN_YEARS[0], (4 * years) / maxima.length));
  const longest = Math.max(SHOWN_YEARS[1], years, ...asked);
  const periods = Array.from(
    { length: CURVE_STEPS + 1 },
    (_, i) => shortest * (longest / shortest) ** (i / CURVE_STEPS),
  );
  const values = response.valuesAt(periods);
  const level = levels[0].limits?.level;
  const [lower, upper] =
    (level && response.limitFactors(periods)?.map((own) => own.map((factor, i) => factor * values[i]))) || [];
  return {
    title: variableLabel(response),
    x: { label: "Return period (years)", scale: "log" },
    y: { label: response.unit ? `Response (${response.unit})` : "Response" },
    bands: lower && [{ label: `${percent(level as number)} limits`, x: periods, lower, upper }],
    series: [
      { label: "Long-term value", style: "line", points: periods.map((period, i) => [period, values[i]]) },
      {
        label: "The record's storms: most probable maximum",
        style: "points",
        points: Array.from(maxima.subarray(0, Math.floor(years / shortest)), (value, rank) => [
          years / (rank + 1),
          value,
        ]),
      },
      {
        label: `The contour's worst sea: most probable maximum in ${hours} h`,
        style: "points",
        points: levels.map(({ returnPeriodYears, governing }) => [returnPeriodYears, governing.mostProbable]),
      },
    ],
  };
}

function raoPanel({ name, unit, rao, frequencies }: Pictured): ChartPanel[] {
  if (!rao) return [];
  const { shortest, longest, steps } = RAO_PERIODS;
  const at = (period: number): number[] => [period, rao((2 * Math.PI) / period)];
  const rows = (frequencies ?? [])
    .map((omega) => (2 * Math.PI) / omega)
    .filter((period) => period >= shortest && period <= longest);
  const even = Array.from({ length: steps + 1 }, (_, i) => shortest + (i * (longest - shortest)) / steps);
  return [
    {
      title: name,
      x: { label: "Wave period (s)" },
      y: { label: unit ? `Amplitude (${unit}/m)` : "Amplitude per metre" },
      series: [
        { label: "As used", style: "line", points: [...even, ...rows].sort((a, b) => a - b).map(at) },
        ...(rows.length > 0
          ? [{ label: "The table's rows", style: "points" as const, points: rows.map(at) }]
          : []),
      ],
    },
  ];
}

/** Some pictures of a few panels each, whose names after the first are numbered. */
function inPictures<Item>(
  items: readonly Item[],
  [name, title, caption]: readonly string[],
  draw: (own: Item[], title: string | undefined, size: ReturnType<typeof sizeOf>) => string,
): Picture[] {
  return Array.from({ length: Math.ceil(items.length / PANELS_IN_A_PICTURE) }, (_, i) =>
    items.slice(i * PANELS_IN_A_PICTURE, (i + 1) * PANELS_IN_A_PICTURE),
  ).map((run, i) =>
    titledPicture(numbered(name, i), title, caption, (heading) =>
      draw(run, heading, sizeOf(run.length, !heading)),
    ),
  );
}

/** Lines of equal response over the contours. `title` carries any verdict. */
export function contourPictures(
  shown: readonly Pictured[],
  scene: Scene,
  { seaDurationHours: hours }: ResponseResult,
  title: string,
): Picture[] {
  const { heightAxis, periodAxis } = seaAxes(scene.variables) as { heightAxis: number; periodAxis: number };
  const caption = `Lines of equal response over the contours. Along each, the most probable maximum in ${rounded(hours)} h has the value written on it. A contour's worst sea is where it touches the highest such line.`;
  return inPictures(
    shown.map((own) => responseScene(own, scene, hours)),
    ["response-contours", title, caption],
    (scenes, heading, size) =>
      panelsPicture(scenes, { axes: [periodAxis, heightAxis], title: heading, ...size }),
  );
}

export function returnPictures(
  shown: readonly Pictured[],
  { seaDurationHours: hours }: ResponseResult,
  title: string,
): Picture[] {
  const caption =
    "Each response against its return period. The record's storms should run a little under the long-term value, which also allows for an unlucky wave; the few largest scatter widely by chance.";
  return inPictures(
    shown.map((own) => returnPanel(own, hours)),
    ["response-return-periods", title, caption],
    (panels, heading, size) => chartPicture({ title: heading, panels }, size),
  );
}

export function raoPictures(shown: readonly Pictured[]): Picture[] {
  const caption =
    "The RAOs as they were used, per metre of wave amplitude. Check that each resonance lies where it should.";
  return inPictures(
    shown.flatMap(raoPanel),
    ["response-raos", "Response amplitude operators", caption],
    (panels, heading, size) => chartPicture({ title: heading, panels }, size),
  );
}
