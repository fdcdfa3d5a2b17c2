import type { Bound } from "@envcontour/contours";
import { matchColumns } from "@envcontour/records";
import { EnvcontourError, quantityOf, refuse, type Variable, variableLabel } from "#base";

function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

/** The one variable with just this plain name. It spares a model's run the loading of the reader. */
function plainAxis(variables: readonly Variable[], name: string): number | undefined {
  const axes = variables.flatMap((variable, axis) => (variable.name === name ? [axis] : []));
  return axes.length === 1 && /^[a-z][\w -]*$/i.test(name) ? axes[0] : undefined;
}

function axisNamed(variables: readonly Variable[], name: string, text: string): number {
  try {
    return plainAxis(variables, name.trim()) ?? matchColumns(variables, [name.trim()])[0];
  } catch (cause) {
    const names = variables.map(variableLabel).join(", ");
    throw new EnvcontourError(
      "invalid-argument",
      `In "${text}", the name must fit exactly one variable. Use one of ${names}, or its position.`,
      { cause },
    );
  }
}

/** Bounds from texts such as `hs>=0`, with the default that heights, periods and speeds are not negative. */
export function boundsOf(variables: readonly Variable[], texts: readonly string[] = []): Bound[] {
  const given = texts
    .filter((text) => text.trim() !== "none")
    .map((text): Bound => {
      const [, name, sign, number = ""] = /^(.+?)([<>])=?([^<>]*)$/.exec(text) ?? [];
      const value = toNumber(number);
      if (!Number.isFinite(value))
        refuse(`"${text}" is not a bound. Write it like "hs>=0" or "tz<=20", or give none.`);
      const axis = axisNamed(variables, name, text);
      return sign === ">" ? { axis, min: value } : { axis, max: value };
    });
  if (given.length < texts.length) return given;
  const defaults = variables.flatMap((variable, axis) => {
    const quantity = quantityOf(variable);
    const overridden = given.some((bound) => bound.axis === axis && bound.min !== undefined);
    return quantity && quantity !== "direction" && !overridden ? [{ axis, min: 0 }] : [];
  });
  return [...defaults, ...given];
}

/** Texts that give these bounds and no others, whatever the default becomes. */
export function boundTexts(variables: readonly Variable[], bounds: readonly Bound[]): string[] {
  const texts = bounds.map(({ axis, min, max }) => {
    const { name } = variables[axis];
    const isPlain = plainAxis(variables, name.trim()) === axis;
    return `${isPlain ? name : axis + 1}${min === undefined ? `<=${max}` : `>=${min}`}`;
  });
  return ["none", ...texts];
}

/** The variables to hold fixed, and at which values, from texts such as `wind=10,20`. */
export function slicesOf(
  variables: readonly Variable[],
  texts: readonly string[] = [],
): { axis: number; values: number[] }[] {
  const slices = texts.map((text) => {
    const [, name, list = ""] = /^(.+)=([^=]*)$/.exec(text) ?? [];
    const values = list.split(",").map(toNumber);
    if (!values.every(Number.isFinite)) refuse(`"${text}" is not a slice. Write it like "wind=10,20".`);
    return { axis: axisNamed(variables, name, text), values };
  });
  if (
    slices.length > Math.max(0, variables.length - 2) ||
    new Set(slices.map(({ axis }) => axis)).size < slices.length
  ) {
    refuse(`Slices must fix different variables and leave two of the ${variables.length} free.`);
  }
  if (slices.reduce((count, { values }) => count * values.length, 1) > SLICE_LIMIT) {
    throw new EnvcontourError("limit-exceeded", `One run is limited to ${SLICE_LIMIT} slices.`);
  }
  return slices;
}

const SLICE_LIMIT = 36;
