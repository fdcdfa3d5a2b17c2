/** The kinds of metocean variable that are recognised by name. */
export type Quantity = "height" | "period" | "speed" | "direction";

/** A unit that can be converted. `size` is in metres, seconds, metres a second, degrees or hertz. */
export interface KnownUnit {
  readonly quantity: Quantity | "frequency";
  readonly size: number;
}

/** Each unit as it is usually written, its other spellings without spaces, and what it measures. */
const UNITS: readonly (readonly [string, RegExp, KnownUnit["quantity"]?, number?])[] = [
  ["m", /^(m|met(er|re|ro)s?|米|メートル|미터)$/, "height", 1],
  ["cm", /^(cm|centimet(er|re)s?|厘米|公分)$/, "height", 0.01],
  ["dm", /^(dm|decimet(er|re)s?)$/, "height", 0.1],
  ["mm", /^(mm|millimet(er|re)s?)$/, "height", 0.001],
  ["ft", /^(ft|feet|foot)$/, "height", 0.3048],
  ["s", /^(s|secs?|seconde?s?|seg|秒|초)$/, "period", 1],
  ["m/s", /^(mps|(m|met(er|re)s?|米|公尺)((\/|per)(s|sec|second|秒)|(s|sec|second)-1))$/, "speed", 1],
  ["cm/s", /^cm(\/s(ec)?|s-1)$/, "speed", 0.01],
  ["ft/s", /^(ft(\/s(ec)?|s-1)|fps)$/, "speed", 0.3048],
  ["kn", /^(kn|kts?|knots?)$/, "speed", 1852 / 3600],
  ["km/h", /^(km(\/hr?|hr?-1)|km?ph|kmh)$/, "speed", 1 / 3.6],
  ["mph", /^(mph|mi\/h)$/, "speed", 0.44704],
  ["deg", /^(°|度|도|deg(r|rees?)?)_?(t|n|true)?$/, "direction", 1],
  ["rad", /^rad(ians?)?$/, "direction", 180 / Math.PI],
  ["hz", /^(hz|hertz|1?\/s(ec)?|s(ec(ond)?)?-1|cps)$/, "frequency", 1],
  ["mHz", /^m(hz|illihertz)$/, "frequency", 0.001],
  ["rad/s", /^rad(ians?)?((\/|per)s(ec(ond)?)?|s(ec(ond)?)?-1)$/, "frequency", 1 / (2 * Math.PI)],
  ["Bft", /^(bft|beaufort)$/],
  ["degc", /^((°|deg(rees?)?)_?c|celsius)$/],
  ["hpa", /^(hpa|mb|mbar)$/],
];

/**
 * One spelling for each unit.
 *
 * @example
 * canonicalUnit("m s**-1"); // "m/s"
 */
export function canonicalUnit(unit: string): string {
  // Labels made for plots hold LaTeX, as in m s$^{-1}$.
  const compact = unit
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\^\{?\\circ|\\degree/g, "°")
    .replace(/\\(?:mathrm|text|rm|cdot|[,; ])|[\s${}^*·]|(?<=[a-z])\.(?=[a-z])/g, "")
    .replace("−", "-")
    .replace("∕", "/");
  return UNITS.find(([, pattern]) => pattern.test(compact))?.[0] ?? compact;
}

/**
 * What a unit measures, and its size; undefined for one that is not known.
 *
 * @example
 * readUnit("feet"); // { quantity: "height", size: 0.3048 }
 */
export function readUnit(unit: string): KnownUnit | undefined {
  const usual = canonicalUnit(unit);
  const [, , quantity, size] = UNITS.find(([name]) => name === usual) ?? [];
  return quantity && size ? { quantity, size } : undefined;
}
