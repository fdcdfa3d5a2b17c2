import { canonicalUnit, readUnit, setting } from "#base";
import { type Label, motionOf } from "./label.js";

/** How a column's numbers become amplitudes per metre of wave amplitude. */
export interface Scale {
  /** Of the response. */
  readonly unit: string;
  /** Taken after any square root. */
  readonly factor: number;
  readonly isSquared: boolean;
  /** Whether they are also to be multiplied by the wave number. */
  readonly isPerSlope: boolean;
  /** Whether the table left open what they are per. */
  readonly isAssumed: boolean;
}

/** The units that a table's rotations may be given. */
export const ROTATION_UNITS = ["deg/m", "rad/m", "deg/ft", "deg/deg"] as const;

const NOT_LINEAR = /drift|\bqtf|spectr|\bpsd\b|added mass|damping|steepness/i;
const WAVE_SIZE = /^(?:(?:incident )?wave (?:height|amplitude)|hs|hw)$/i;
/** With one of these, a motion's name is that of something else. */
const DERIVED = /force|moment|load|excit|vel|acc|rate|speed/i;
const NONE = /^(?:[-–1]|non-?dim\w*|dimensionless)$/i;
const SQUARE = /(?:\^|\*\*)?[2²]$/;

/** A unit without its square, if the whole of it is squared: `(m/m)^2`, `deg²/m²`. */
function rootOf(unit: string): string | undefined {
  const whole = /^[([](.*)[)\]](?:\^|\*\*)?[2²]$/.exec(unit)?.[1];
  const sides = /^(\([^()]*\)|[^/]+?)(?:\^|\*\*)?[2²]\/([a-z]+)(?:\^|\*\*)?[2²]$/i.exec(unit);
  return whole ?? (sides && sides[2] !== "s" ? `${sides[1]}/${sides[2]}` : undefined);
}

/** A column's scale, or why it cannot be used. `rotations` is the unit of those that state no whole one. */
export function scaleOf(label: Label, rotations?: string): Scale | string {
  const { name = "", isPerSlope: saysSlope = false } = label;
  const written = (label.unit ?? "").replace(/\s*([/^])\s*/g, "$1");
  if (NOT_LINEAR.test(`${name} ${written}`) || /^db$|\/hz$/i.test(written))
    return "is not an amplitude per unit of wave amplitude. Remove it, or convert it";
  const isLength = written === "" || readUnit(written)?.quantity === "height";
  if (isLength && WAVE_SIZE.test(label.part === "amplitude" ? `${name} amplitude` : name))
    return "is the size of the waves, so the other columns may not be per metre of them. Divide those by the wave amplitude, and remove this one";
  const root = rootOf(written);
  if (label.isSquared && !root && written.includes("/"))
    return "is called squared, but its unit is not. Correct one of them, as in (m/m)^2";
  const isSquared = root !== undefined || label.isSquared === true;
  const motion = DERIVED.test(name) ? undefined : motionOf(name);
  let unit = root ?? written;
  if (motion?.isRotation && !unit.includes("/")) {
    // A ratio of two angles is the same in any unit.
    if (saysSlope && (unit === "" || NONE.test(unit))) unit = "deg/deg";
    else if (rotations && (unit === "" || NONE.test(unit) || rotations.startsWith(canonicalUnit(unit))))
      unit = rotations;
    else if (NONE.test(unit))
      return `is a rotation without dimension, which may be per wave slope or per length. Give its unit, such as ${setting("raoUnits", "deg/deg")}`;
  } else if (motion && (unit === "" || NONE.test(unit))) unit = "m/m";

  const [, above = unit, below = ""] = /^(.+)\/\(?([^/()]+)\)?$/.exec(unit) ?? [];
  const per = readUnit(below);
  const own = above.replace(/^\((.*)\)$/, "$1");
  const shown = NONE.test(own)
    ? ""
    : /^(?:deg|°)/i.test(own) && readUnit(own)
      ? "deg"
      : own.replace(/^M$/, "m");
  const scale = { unit: shown, factor: 1, isSquared, isPerSlope: false, isAssumed: false };
  if (per?.quantity === "direction") return { ...scale, factor: 180 / Math.PI / per.size, isPerSlope: true };
  if (saysSlope || /slope|^k\W?[aζ]/i.test(below))
    return "seems to be per wave slope, but its unit does not say so in full. Write it as deg/deg or deg/rad, or else as deg/m";
  if (per?.quantity === "height") return { ...scale, factor: 1 / per.size };
  if (readUnit(below.replace(SQUARE, ""))?.quantity === "height")
    return "is per square of the wave amplitude, as drift forces are, and so is no linear response. Remove it; for a pressure, write kPa/m";
  if (readUnit(unit.replace(SQUARE, "")) && SQUARE.test(unit) && !unit.includes("/"))
    return "has a squared unit. Write it in full, as in (m/m)^2";
  return { ...scale, unit: NONE.test(unit) ? "" : unit, isAssumed: !/^m$/.test(unit) };
}
