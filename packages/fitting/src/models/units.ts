import type { Quantity } from "#base";

/** Each unit's quantity, and its size in metres, seconds or metres a second. */
const UNITS: readonly (readonly [RegExp, Quantity, number])[] = [
  [/^(m|met(er|re)s?)$/, "height", 1],
  [/^cm$/, "height", 0.01],
  [/^mm$/, "height", 0.001],
  [/^(ft|feet|foot)$/, "height", 0.3048],
  [/^(s|secs?|seconds?)$/, "period", 1],
  [/^(m\/s(ec)?|m ?s(\^|\*\*)?-1|mps)$/, "speed", 1],
  [/^(kn|kts?|knots?)$/, "speed", 1852 / 3600],
  [/^(km\/h|kph)$/, "speed", 1 / 3.6],
  [/^mph$/, "speed", 0.44704],
];

/** What a unit measures and its size in SI units, or undefined for one that is not known. */
export function readUnit(unit: string): { quantity: Quantity; size: number } | undefined {
  const found = UNITS.find(([pattern]) => pattern.test(unit.trim().toLowerCase()));
  return found && { quantity: found[1], size: found[2] };
}
