import { canonicalUnit, readUnit } from "#base";
import { type Label, motionOf } from "./label.js";

/** What a column of an RAO table is for. A `case` tells curves apart, as a draught or a speed does. */
export type Role = "axis" | "heading" | "response" | "unit" | "case" | "value" | "ignored";

const PERIOD = /^(?:(?:incident |regular )?wave ?)?(?:periods?|periode|periodo|per|t|tw)(?: t)?$/;
const CIRCULAR =
  /^(?:wave )?(?:(?:angular |circular )?freq\w* )?(?:omega|ω|w)$|^(?:wave )?(?:angular|circular) freq\w*$/;
const FREQUENCY = /^(?:wave ?)?(?:fr[eé]q\w*|f)(?: f)?$/;
/** A table against these is of something else than regular waves at rest. */
const NO_AXIS = /encounter|^(?:time|tp|tz|te|we|ωe|omega ?e)$|peak|natural|zero|modal/;

const NAMED: readonly (readonly [Role, RegExp])[] = [
  ["heading", /^(?:wave )?(?:headings?|directions?|dir|beta|β|hdg|incidence)(?: angle)?$/],
  ["response", /^(?:(?:radiating|influenced) )?dof$|^(?:mode|i|motion|component|complex)$/],
  ["unit", /^units?$/],
  ["case", /^(?:(?:forward|ship|vessel) )?speed$|^(?:draught|draft)$/],
  [
    "ignored",
    /^(?:wave ?(?:number|length)|k|lambda|λ|g|rho|(?:water )?depth|index|no|nr|row|unnamed: \d+|encounter .*)$/,
  ],
];

function plain({ name = "" }: Label): string {
  return name.toLowerCase().replace(/\.\d+$/, "");
}

export function isAxis(label: Label): boolean {
  return [PERIOD, CIRCULAR, FREQUENCY].some((names) => names.test(plain(label)));
}

/** By its label alone. A first column in seconds, Hz or rad/s is the axis under any name. */
export function roleOf(label: Label, column: number): Role {
  const quantity = readUnit(label.unit ?? "")?.quantity;
  const hasAxisUnit = column === 0 && (quantity === "period" || quantity === "frequency");
  if (label.isBareAxis || isAxis(label) || (hasAxisUnit && !NO_AXIS.test(plain(label)))) return "axis";
  return NAMED.find(([, names]) => names.test(plain(label)))?.[0] ?? "value";
}

/** The units that an axis may have. */
export const AXIS_UNITS = ["s", "Hz", "rad/s"] as const;

/** How an axis's values become rad/s; undefined where its unit is in doubt. `given` is for an axis that states none. */
export function axisConversion(label: Label, given?: string): ((value: number) => number) | undefined {
  const name = plain(label);
  const [isPeriod, isCircular] = [PERIOD.test(name), CIRCULAR.test(name)];
  // Both kinds of frequency are written 1/s.
  const stated = /^(?:1?\/s|s\W*1$)/i.test(label.unit ?? "")
    ? undefined
    : label.unit?.replace(/^r(?=\/s)/i, "rad");
  if (isPeriod && stated !== label.unit) return undefined;
  const unit = canonicalUnit(stated ?? (isPeriod ? "s" : isCircular ? "rad/s" : (given ?? "")));
  if (unit === "s" && !isCircular && !FREQUENCY.test(name)) return (period) => (2 * Math.PI) / period;
  if (unit === "hz" && !isPeriod && !isCircular) return (frequency) => 2 * Math.PI * frequency;
  return unit === "rad/s" && !isPeriod ? (omega) => omega : undefined;
}

/**
 * Whether a column holds phases. Some do not say so, and are known by a plain angle for a unit where no rotation is
 * meant, or by standing after their own amplitude. `earlier` are the columns of values before it.
 */
export function isPhase(label: Label, earlier: readonly Label[]): boolean {
  const motion = motionOf(label.name);
  if (label.part === "phase" || (motion && /. (?:phi|eps\w*|ε|φ|p)$/i.test(label.name ?? ""))) return true;
  if (label.part || readUnit(label.unit ?? "")?.quantity !== "direction") return false;
  const amplitudes = earlier.filter(({ part, heading }) => part !== "phase" && heading === label.heading);
  const isFollower = amplitudes.length > 0 && amplitudes.at(-1) === earlier.at(-1);
  if (!motion)
    return isFollower && plain(label).startsWith(label.name ? plain(earlier[earlier.length - 1]) : "");
  return (
    !motion.isRotation ||
    (motion.word === "phi" && isFollower) ||
    amplitudes.some(({ name }) => name === label.name || plain(label) === `${plain({ name })} angle`) ||
    (isFollower &&
      motionOf(earlier.at(-1)?.name)?.word === motion.word &&
      !!earlier.at(-1)?.unit?.includes("/"))
  );
}
