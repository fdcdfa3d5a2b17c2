import { quantityOf, seaAxes, setting, type Variable, type Warning, withSymbols } from "#base";
import { percent, timeText, withUnit } from "#text";
import type { RecordStep, SuspectRows } from "../../types.js";
import { rowCount, warnOf } from "../../wording.js";

/** A message names this many rows or runs, the largest ones. */
const MOST_NAMED = 10;
const MOST_NAMED_OF_MANY = 3;
/** Parts of a record whose means differ by this factor are not of one quantity, unit and site. Sound ones reach 1.11 and 1.19. */
const UNFIT_STEP = { period: 1.17, other: 1.25 };

const KINDS: Readonly<Record<SuspectRows["reason"], { code: string; lead: string }>> = {
  "lone spike": { code: "lone-spike", lead: "Spikes, far above the rows before and after" },
  "impossibly steep": { code: "impossibly-steep", lead: "Impossibly steep seas" },
  "calm-sea period": { code: "calm-sea-period", lead: "Long periods in calm seas, which other years lack" },
  "burst of noise": { code: "noise-burst", lead: "Bursts of noise, which leap about as no sea does" },
  "raised level": {
    code: "raised-level",
    lead: "Values far above the rest for a while, as in another unit or column",
  },
  "repeated value": { code: "repeated-value", lead: "A high value that recurs, like a fill value" },
  "copied rows": { code: "copied-rows", lead: "Exact copies of earlier rows" },
  "straight line": {
    code: "straight-line",
    lead: "Straight lines, as where gaps were filled by interpolation",
  },
  "constant fill": {
    code: "constant-fill",
    lead: "One value far more often than any other, as where gaps were filled with the mean",
  },
  "frozen value": { code: "frozen-value", lead: "A frozen sensor" },
  "run of zeros": { code: "run-of-zeros", lead: "Runs of zero height or period" },
};

function nameOf(suspect: SuspectRows, variables: readonly Variable[]): string {
  const { reason, variable, values, start, end, rows, file, line } = suspect;
  const { heightAxis = 0, periodAxis = 0 } = seaAxes(variables) ?? {};
  const isPair = reason === "impossibly steep" || reason === "calm-sea period";
  const isLevel = isStuck(reason) && reason !== "straight line";
  const shown = withSymbols(variables);
  const what = (isPair ? [heightAxis, periodAxis] : [variable])
    .map(
      (axis) =>
        `${shown[axis].name} ${rows > 1 && !isLevel ? "up to " : ""}${withUnit(values[axis], shown[axis])}`,
    )
    .join(" with ");
  if (start === undefined) return `${what} ${rows > 1 ? "from" : "at"} line ${line} of ${file}`;
  return `${what} ${rows > 1 ? `from ${timeText(start)} to ${timeText(end as number)}` : `on ${timeText(start)}`}`;
}

/** One warning for each reason. */
export function suspectWarnings(suspects: readonly SuspectRows[], variables: readonly Variable[]): Warning[] {
  return Object.entries(KINDS).flatMap(([reason, { code, lead }]) => {
    const own = suspects.filter((suspect) => suspect.reason === reason);
    if (own.length === 0) return [];
    const size = ({ rows, values, variable }: SuspectRows): number =>
      isStuck(reason) ? rows : values[variable];
    const named =
      own.length > MOST_NAMED ? own.toSorted((a, b) => size(b) - size(a)).slice(0, MOST_NAMED_OF_MANY) : own;
    const [first, last] = [own[0].start, own[own.length - 1].end];
    const span =
      first === undefined
        ? ""
        : `, between ${timeText(first).slice(0, 10)} and ${timeText(last as number).slice(0, 10)}`;
    const list = named.map((suspect) => nameOf(suspect, variables)).join("; ");
    const rows = own.reduce((sum, suspect) => sum + suspect.rows, 0);
    const remedy = isStuck(reason)
      ? `They are not counted as observed time; if the sea really was so${/line|fill/.test(reason) ? "" : ", as under ice"}, give ${setting("screen", "off")}.`
      : own[0].row === undefined
        ? `Left out, by ${setting("screen", "drop")}.`
        : `Kept; to leave suspect rows out, give ${setting("screen", "drop")}.`;
    const which = named === own ? "):" : `${span}). The ${isStuck(reason) ? "longest" : "largest"}:`;
    const message = `${lead} (${rowCount(rows)}${which} ${list}. ${remedy}`;
    return [{ code, message }];
  });
}

function isStuck(reason: string): boolean {
  return ["frozen value", "run of zeros", "straight line", "constant fill"].includes(reason);
}

/** A gradual change may be the climate's, which is no reason to turn the record down. */
export function stepWarnings(
  { variable, start, end, change }: RecordStep,
  isGradual: boolean,
  variables: readonly Variable[],
): Warning[] {
  const month = (time: number): string => timeText(time).slice(0, 7);
  const when =
    end === undefined ? `from about ${month(start)} on` : `from about ${month(start)} to ${month(end)}`;
  const finding = `${when}, ${withSymbols(variables)[variable].name} is on average ${percent(Math.abs(change))} ${change > 0 ? "higher" : "lower"} than ${end === undefined ? "before" : "before and after"}`;
  const rest =
    ". Such a step is usually a change of instrument, position or model. Ask the provider, and compare the parts, " +
    `for instance with ${setting("where", `time>=${timeText(start).slice(0, 10)}`)}.`;
  const unfit = quantityOf(variables[variable]) === "period" ? UNFIT_STEP.period : UNFIT_STEP.other;
  return warnOf(
    "step-in-record",
    finding,
    rest,
    !isGradual && Math.max(1 + change, 1 / (1 + change)) >= unfit,
  );
}
