import { stormWarnings } from "@envcontour/fitting";
import { qualifiersOf, setting, unlessRefused, type Warning } from "#base";
import { withUnit } from "#text";
import type { Findings } from "../contour-study.js";
import { withoutSuspects } from "../derived/without-suspects.js";
import { changeOf, targetName } from "../design/changes.js";
import { planOf } from "../plan.js";
import type { RecordSource } from "../sources/record.js";
import type { Storms } from "../sources/source.js";
import { suspectsDecide } from "../suspects.js";
import type { Found } from "./levels.js";
import { longTermOf, recordSeas } from "./long-term.js";
import type { SeaPlane } from "./worst-sea.js";

/** The record's own warnings, with what its faults and its storms mean for these responses. */
export function recordDoubts(
  source: RecordSource,
  findings: Findings,
  found: readonly Found[],
  plane: SeaPlane,
): Warning[] {
  const decided = suspectEffect(source, findings, found, plane);
  return [
    ...decided,
    ...findings.warnings.filter(({ code }) => code !== "suspects-harmless" || decided.length === 0),
    ...partialSea(findings, plane),
    ...unusedBounds(findings),
    ...standingApart(findings, found),
  ];
}

/** The long-term value that owes most to the suspect rows, if any owes much. Its first sentence opens the summary. */
function suspectEffect(
  source: RecordSource,
  { plan }: Findings,
  found: readonly Found[],
  { seaAt }: SeaPlane,
): Warning[] {
  const without = withoutSuspects(source);
  // Where there is no result without them, the record's own warnings say so.
  const sound = without && unlessRefused(() => planOf(without.sound, plan.settings, {}));
  if (!without || !sound?.storms) return [];
  const { series, options } = sound.storms;
  const seas = recordSeas(series, sound.record?.durations, seaAt);
  const changes = found.flatMap(({ name, model, levels, estimates }, response) => {
    const values = unlessRefused(() =>
      longTermOf(seas, model, options).valuesAt(levels.map((own) => own.returnPeriodYears)),
    );
    return (values ?? []).flatMap((value, i) => {
      const { returnPeriodYears: returnPeriod, longTerm } = levels[i];
      return changeOf(
        `the ${targetName({ returnPeriod })} ${name}`,
        response,
        longTerm,
        (longTerm * value) / estimates[i],
      );
    });
  });
  if (changes.length === 0) return [];
  const { name, axis, value, other } = changes.reduce((a, b) => (b.size > a.size ? b : a));
  const [kept, dropped] = [value, other as number].map((own) => withUnit(own, found[axis], 3));
  return [suspectsDecide(`${name} is ${kept} with them, and ${dropped} without.`, without.rows)];
}

function unusedBounds({ plan }: Findings): Warning[] {
  const message = `The bounds limit the governing seas, but not the long-term values, which come from all the record's rows. For the responses at a shallower place, use a record from that place, without ${setting("bounds")}.`;
  return plan.bounds.some(({ min = 0, max }) => min > 0 || max !== undefined)
    ? [{ code: "bounds-unused", message }]
    : [];
}

function partialSea({ result: { variables } }: Findings, { heightAxis, periodAxis }: SeaPlane): Warning[] {
  const part = [heightAxis, periodAxis].map((axis) => variables[axis].name).find(qualifiersOf);
  const message = `"${part}" is of a part of the sea, so the responses leave the rest out. For design, choose the total sea's columns with ${setting("columns")}.`;
  return part ? [{ code: "partial-sea", message }] : [];
}

/** Swell may stand apart in a response where no storm does in the record's own variables. One such response is named. */
function standingApart({ warnings, plan }: Findings, found: readonly Found[]): Warning[] {
  const isApart = ({ code }: Warning): boolean => code === "storms-stand-apart";
  if (warnings.some(isApart)) return [];
  for (const { name, unit, longTerm } of found) {
    const { separationHours, returnPeriods } = (plan.storms as Storms).options;
    const apart = stormWarnings(longTerm.series, {
      tails: [],
      returnPeriods,
      separationHours,
      variables: [{ name, unit }],
    }).filter(isApart);
    if (apart.length > 0) return apart;
  }
  return [];
}
