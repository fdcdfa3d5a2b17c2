import { type Contour, type Result, upperPoint } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import {
  EnvcontourError,
  refuse,
  setting,
  siFactor,
  significantHeightAxis,
  type Variable,
  windHeightOf,
  windSpeedAxis,
} from "#base";
import { speeds, WIND_DEFAULTS } from "../settings/loads.js";
import type { Plan } from "../sources/source.js";
import type { seaReader } from "./seas.js";

/** What the severe sea states go by. */
export interface WindBasis {
  readonly variables: readonly Variable[];
  readonly limit?: SteepnessLimit;
  readonly seaAt?: ReturnType<typeof seaReader>;
  readonly wind?: Result["windProfile"];
}

/** Over the sea it is 0.08 to 0.2. One beyond this is a mistake, such as a percentage. */
const LARGEST_SHEAR = 0.5;

/** How a plan's wind comes to hub height; undefined where it has no wind and Hs. Settings for a wind that it lacks are refused. */
export function windProfileOf({ variables, settings }: Plan): Result["windProfile"] {
  const axis = windSpeedAxis(variables);
  if (![axis, significantHeightAxis(variables)].every((own) => own >= 0 && siFactor(variables[own]))) {
    const given = (["hubHeight", "windSpeeds", "windHeight", "shear"] as const).find(
      (name) => settings[name] !== undefined,
    );
    if (!given) return undefined;
    throw new EnvcontourError(
      "not-applicable",
      `Severe sea states (${setting(given)}) need Hs and a wind speed, recognised by name and in known units. The variables are ${variables.map(({ name }) => `"${name}"`).join(", ")}. Of a record, choose ${setting("columns", "hs,tz,wind")}.`,
    );
  }
  const isAtHub = /hub/i.test(variables[axis].name);
  const stated =
    settings.windHeight ?? windHeightOf(variables[axis]) ?? (isAtHub ? settings.hubHeight : undefined);
  const height = stated ?? WIND_DEFAULTS.height;
  const {
    hubHeight = height,
    shear = WIND_DEFAULTS.shear,
    windSpeeds = speeds.parse(WIND_DEFAULTS.speeds),
  } = settings;
  if (
    ![height, hubHeight, ...windSpeeds].every((value) => value > 0 && value < Infinity) ||
    !(shear >= 0 && shear <= LARGEST_SHEAR)
  )
    refuse(
      `Heights and wind speeds must be above zero, and ${setting("shear")} an exponent from 0 to ${LARGEST_SHEAR}, such as 0.14.`,
    );
  return {
    axis,
    height,
    isAssumed: stated === undefined,
    hubHeight,
    shear,
    speeds: [...new Set(windSpeeds)].sort((a, b) => a - b),
  };
}

/** IEC 61400-3's severe sea states: the highest possible sea at each wind speed. One that the contour does not reach has none. */
export function seasByWind(
  contour: Contour,
  { variables, limit, seaAt, wind: profile }: WindBasis,
): Contour["seasByWind"] {
  if (!profile) return undefined;
  const { axis, height, hubHeight, shear } = profile;
  const toHub = (siFactor(variables[axis]) as number) * (hubHeight / height) ** shear;
  const heightAxis = significantHeightAxis(variables);
  return profile.speeds.flatMap((wind) => {
    const point = upperPoint(contour, {
      axis: heightAxis,
      given: { axis, value: wind / toHub },
      steepnessLimit: limit,
    });
    if (!point) return [];
    const sea = seaAt?.(point);
    const hs = point[heightAxis] * (siFactor(variables[heightAxis]) as number);
    return [{ wind, hs, ...(sea && { tp: sea.tp, tz: sea.tz, gamma: sea.gamma }) }];
  });
}
