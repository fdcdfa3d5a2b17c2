import type { Contour, Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import type { Outcome } from "@envcontour/study";
import type { Panel } from "./messages.js";
import { shortfallsOf } from "./shortfalls.js";

/** The minimal contour of the longest return period. */
function widestOf(contours: readonly Contour[]): Contour | undefined {
  return contours
    .filter(({ method, structure }) => method === "minimal" && !structure)
    .sort((a, b) => b.meanWidth - a.meanWidth)[0];
}

/** With a contour's extremes marked. Every design condition would crowd the picture. */
function marked(scene: Scene, contour: Contour | undefined): Scene {
  // The maxima come first, in the order of the variables.
  const markers = contour?.designConditions
    ?.slice(0, scene.variables.length)
    .map(({ point }, axis) => ({ label: `Largest ${scene.variables[axis].name}`, point }));
  return { ...scene, markers };
}

/** The panels of a study of contours. Where it has groups, they come before the whole record. */
export function contourPanels(outcome: Outcome<Result>, whole: Panel): Panel[] {
  const { data: result, scene } = outcome;
  if (!scene) return [whole];
  const contoursOf = (label?: string): Contour[] =>
    result.contours.filter(({ group }) => group?.label === label);
  const widest = widestOf(contoursOf());
  const labels = scene.contours.map(({ label }) => label);
  const own: Panel = {
    ...whole,
    sections: whole.sections.filter(({ role }) => role !== "groups"),
    scene: {
      ...marked(scene, result.source.kind === "table" ? undefined : widest),
      shortfalls: shortfallsOf(result, labels),
    },
  };
  const { groups = [] } = result;
  const each = (outcome.groups?.() ?? []).map(
    ({ label, alarm, summary, scene: drawn }, i): Panel => ({
      label,
      title: `${whole.title}, ${label}`,
      alarms: [...whole.alarms, ...(alarm ? [`${label}. ${alarm}`] : [])],
      verdict: summary.flatMap(({ role, paragraphs }) =>
        role === "verdict" ? `${label}: ${paragraphs?.join(" ")}` : [],
      ),
      sections: [...summary, ...whole.sections.filter(({ role }) => role === "groups")].filter(
        ({ role }) => role !== "verdict",
      ),
      scene: marked(drawn, widestOf(contoursOf(groups[i].label))),
    }),
  );
  if (each.length < 2 || !widest) return [...each, own];
  const label = labels[contoursOf().indexOf(widest)].replace("Minimal, ", "");
  const contours = groups.flatMap((group) =>
    contoursOf(group.label)
      .filter(({ method, returnPeriod }) => method === "minimal" && returnPeriod === widest.returnPeriod)
      .map(({ method, vertices }) => ({ method, label: `${group.label}, ${label}`, vertices })),
  );
  const behind = {
    method: "minimal",
    label: `Whole record, ${label}`,
    vertices: widest.vertices,
    faint: true,
  };
  const together: Panel = {
    ...whole,
    label: `All ${groups[0].kind}s`,
    verdict: whole.verdict.map((text, i) => (i === 0 && !outcome.alarm ? `Whole record: ${text}` : text)),
    sections: whole.sections.filter(({ role }) => role === "groups" || role === "source"),
    scene: { ...scene, contours: [...contours, behind], bands: [] },
  };
  return [together, ...each, own];
}
