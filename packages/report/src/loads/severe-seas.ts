import type { Contour, Result } from "@envcontour/contours";
import { chartPicture } from "@envcontour/plot";
import { seaAxes, setting, siFactor } from "#base";
import { delimitedText, plainText, rounded } from "#text";
import { targetLabel } from "../labels.js";
import type { OutputFile } from "../outcome.js";
import { type Block, type Table, tableSection, titledPicture } from "../page/outline.js";
import { inRuns, isDesigned, largestOn, type View } from "../result/view.js";
import type { Section } from "../section.js";
import { caseStem, caution, directionOf, typed } from "./cases.js";

type Profile = NonNullable<Result["windProfile"]>;

/** The return period, in years, of the severe sea state of IEC 61400-3. */
const STANDARD_PERIOD = 50;
/** As many contours fit across a page, each with its periods. */
const CONTOURS_ACROSS = 4;

/** Which height, shear and averaging time the speeds rest on. */
function assumptions({ height, isAssumed, hubHeight, shear }: Profile): string[] {
  const given = isAssumed
    ? `The wind is assumed to be given at ${height} m (${setting("windHeight")} says otherwise)`
    : `The wind is given at ${height} m`;
  const raised =
    hubHeight === height
      ? `the speeds are at that height (${setting("hubHeight")} gives another)`
      : `is brought to the hub at ${hubHeight} m by a power law with a shear of ${shear}`;
  return [
    `${given}, and ${raised}.`,
    "Its averaging time is left as it is, and taken as the standard's 10 minutes. If the wind is a 1-hour mean, read each speed as 5% higher.",
  ];
}

function tablesOf({ contours, shortLabels }: View, profile: Profile): Table[] {
  const shown = [...contours.keys()].filter((i) => contours[i].seasByWind);
  const hasPeriod = contours.some(({ seasByWind }) => seasByWind?.some(({ tp }) => tp));
  return inRuns(shown, CONTOURS_ACROSS).map((run) => {
    const rows = profile.speeds.map((speed) => [
      rounded(speed),
      ...run.flatMap((i) => {
        const sea = contours[i].seasByWind?.find(({ wind }) => wind === speed);
        return [sea?.hs, ...(hasPeriod ? [sea?.tp] : [])].map((value) => value?.toFixed(2) ?? "-");
      }),
    ]);
    return {
      name: "severe-sea-states",
      caption:
        "The highest Hs on each contour at each wind speed: at 50 years, the severe sea state of IEC 61400-3.",
      head: [
        `Wind at ${profile.hubHeight} m (m/s)`,
        ...run.flatMap((i) => [`${shortLabels[i]} Hs (m)`, ...(hasPeriod ? ["Tp (s)"] : [])]),
      ],
      rows,
      notes: [
        assumptions(profile).join(" "),
        ...(rows.flat().includes("-")
          ? ["A dash means that the contour does not reach that wind speed."]
          : []),
      ],
    };
  });
}

/** For the summary, where the user asked about a turbine. */
export function severeSeaSections(view: View): Section[] {
  const { windProfile, settings } = view.result;
  if (!windProfile || (settings.hubHeight ?? settings.windSpeeds) === undefined) return [];
  return tablesOf(view, windProfile).map((table) =>
    tableSection("Severe sea states: the highest Hs at each wind speed", table, "severe-seas"),
  );
}

export function severeSeaBlocks(view: View): Block[] {
  const { result, contours, shortLabels } = view;
  const { windProfile: profile } = result;
  if (!profile) return [];
  const series = contours.flatMap(({ seasByWind = [] }, i) =>
    seasByWind.length > 0
      ? [
          {
            label: shortLabels[i],
            style: "line-points" as const,
            points: seasByWind.map(({ wind, hs }) => [wind, hs]),
          },
        ]
      : [],
  );
  const panels = [
    { x: { label: `Wind speed at ${profile.hubHeight} m (m/s)` }, y: { label: "Hs (m)" }, series },
  ];
  const picture = (): Block => ({
    picture: titledPicture(
      "severe-sea-states",
      "Severe sea states",
      "The highest Hs at each wind speed.",
      (title) => chartPicture({ title, panels }, title ? {} : { width: 720, height: 320 }),
    ),
  });
  const weis = standardContour(contours)
    ? "The file weis-metocean.yaml has the 50-year values as WEIS takes them."
    : `With a return period of ${STANDARD_PERIOD} years, they are also written as WEIS takes them.`;
  return [
    ...tablesOf(view, profile).map((table) => ({ table })),
    weis,
    ...(series.length > 0 ? [picture()] : []),
  ];
}

function standardContour(contours: readonly Contour[]): Contour | undefined {
  const found = contours.filter(
    ({ returnPeriod, seasByWind }) => returnPeriod === STANDARD_PERIOD && seasByWind?.length,
  );
  return found.find(isDesigned) ?? found[0];
}

/** The lists and numbers of WEIS's modelling options, with what they rest on as comments. */
function weisText({ result, lead }: View, contour: Contour, profile: Profile): string {
  const { seasByWind: seas = [], designConditions = [] } = contour;
  const list = (values: readonly (number | undefined)[]): string =>
    `[${values.map((value) => typed(value)).join(", ")}]`;
  const hasPeriod = seas.every(({ tp }) => tp);
  const axis = seaAxes(result.variables)?.heightAxis ?? lead;
  const missed = profile.speeds.filter((speed) => !seas.some(({ wind }) => wind === speed));
  const comments = [
    ...caution(contour, result).map((text) => `${text}.`),
    `Severe sea states from the ${targetLabel(contour, result.settings)} contour, in m/s, m and s. The periods are Tp.`,
    ...assumptions(profile).map((text) => text.replace(/ \(`[^)]*\)/g, "")),
    ...(missed.length > 0
      ? [`Left out, since the contour does not reach them: ${missed.join(", ")} m/s.`]
      : []),
    ...(hasPeriod
      ? []
      : [
          "The contour has no period of a known kind, so wave_period_SSS and wave_period50 are yours to add.",
        ]),
  ];
  return [
    ...comments.map((text) => `# ${plainText(text)}`),
    `wind_speed: ${list(seas.map(({ wind }) => wind))}`,
    `wave_height_SSS: ${list(seas.map(({ hs }) => hs))}`,
    ...(hasPeriod ? [`wave_period_SSS: ${list(seas.map(({ tp }) => tp))}`] : []),
    `wave_height50: ${typed((largestOn(contour, axis) ?? 0) * (siFactor(result.variables[axis]) ?? 1))}`,
    ...(hasPeriod ? [`wave_period50: ${typed(designConditions[axis].sea?.tp)}`] : []),
    "",
  ].join("\n");
}

/** `severe-sea-states.csv` for every contour, and the 50-year lists for WEIS. */
export function severeSeaFiles(view: View): OutputFile[] {
  const { result, contours } = view;
  const { windProfile: profile, groups } = result;
  if (!profile) return [];
  const bySector = groups?.[0].kind === "sector";
  const head = [
    "case",
    "return period (years)",
    ...(groups ? ["group"] : []),
    "wind at hub (m/s)",
    "Hs (m)",
    "Tz (s)",
    "Tp (s)",
    "gamma",
    ...(bySector ? ["direction from (deg)"] : []),
    "hub height (m)",
    "wind height (m)",
    "shear",
    "remark",
  ];
  const rows = result.contours.flatMap((contour) =>
    (contour.seasByWind ?? []).map(({ wind, hs, tz, tp, gamma }) => [
      `${caseStem(contour, result)}-SSS${rounded(wind)}`,
      contour.returnPeriod && Number(contour.returnPeriod.toPrecision(6)),
      ...(groups ? [contour.group?.label] : []),
      ...[wind, hs, tz, tp, gamma].map((value) => typed(value)),
      ...(bySector ? [directionOf(contour, result)] : []),
      profile.hubHeight,
      profile.height,
      profile.shear,
      caution(contour, result).join(". "),
    ]),
  );
  const standard = standardContour(contours);
  return [
    { name: "severe-sea-states.csv", content: delimitedText([head, ...rows]) },
    ...(standard ? [{ name: "weis-metocean.yaml", content: weisText(view, standard, profile) }] : []),
  ];
}
