import type { ResponseResult } from "@envcontour/report";
import { linearResponse, type SeaState, waveNumber } from "@envcontour/response";
import { setting, type Warning } from "#base";
import { percent, rounded } from "#text";
import type { RaoCurve } from "./rao/read-raos.js";
import { type Subject, spanOf } from "./subjects.js";

type Level = ResponseResult["responses"][number]["levels"][number];

/** A response with what was found for it. */
export interface Studied extends Subject {
  readonly levels: readonly Level[];
}

/** A table may leave out this share of the variance of a sea, or of the response to it. */
const UNCOVERED = 0.05;
/** A peak whose neighbours are both under this share of it is narrower than the table's steps. */
const UNRESOLVED = 0.6;
/** Waves break at this share of the depth, and second-order crests hold up to this Ursell number. */
const BREAKING_DEPTH = 0.78;
const HIGHEST_URSELL = 1;
/** Beyond these, a fractile takes a hundred simulations or more to find. */
const FRACTILES = { lowest: 0.02, highest: 0.98 };
/** In seconds: a table that has these covers most seas. */
const WANTED_PERIODS = { from: 3, to: 30 };
const MOST_NAMED = 4;

/** The first few of some texts, and how many more there are. */
function someOf(texts: readonly string[]): string {
  const more = texts.length > MOST_NAMED ? `; and ${texts.length - MOST_NAMED} more` : "";
  return texts.slice(0, MOST_NAMED).join("; ") + more;
}

function warningOn(code: string, texts: readonly string[], message: (named: string) => string): Warning[] {
  return texts.length > 0 ? [{ code, message: message(someOf(texts)) }] : [];
}

/**
 * For a table: the largest share of a sea's variance, or of the response's, that lies beyond its periods, if that is
 * too much. The highest seas count beside the governing ones, since a table that missed them could hide what governs.
 */
export function uncoveredShare(
  { table, rao, model }: Subject,
  seas: readonly SeaState[],
): number | undefined {
  if (!table || !rao) return undefined;
  const [lowest, highest] = [table.frequencies[0], table.frequencies[table.frequencies.length - 1]];
  const beyond = (omega: number): number => Number(omega < lowest || omega > highest);
  const [waves, response] = [linearResponse(beyond), linearResponse((omega) => beyond(omega) * rao(omega))];
  const shares = seas.flatMap((sea) => [
    waves(sea).sigma / (sea.hs / 4),
    response(sea).sigma / model(sea).sigma || 0,
  ]);
  const share = Math.max(...shares) ** 2;
  return share > UNCOVERED ? share : undefined;
}

function coverageWarnings(all: readonly Studied[]): Warning[] {
  const short = all.filter(({ levels }) => levels.some(({ uncovered }) => uncovered));
  return [...new Set(short.map(({ table }) => table?.file))].map((file) => {
    const own = short.filter(({ table }) => table?.file === file);
    const levels = own.flatMap((each) => each.levels);
    const share = Math.max(...levels.map(({ uncovered = 0 }) => uncovered));
    const peaks = levels.map(({ governing }) => governing.sea.tp);
    const from = Math.min(WANTED_PERIODS.from, Math.floor(4 * Math.min(...peaks)) / 10);
    const to = Math.max(WANTED_PERIODS.to, Math.ceil(1.5 * Math.max(...peaks)));
    return {
      code: "rao-coverage",
      message: `${file}, which runs ${spanOf(own[0].table as RaoCurve)}, does not cover the seas that govern. For ${someOf(own.map(({ name }) => name))}, up to ${percent(share)} of their energy or response lies outside it, where its end values are used. Check the unit of its axis, and give it at full scale from ${from} to ${to} s.`,
    };
  });
}

/** The period of a peak that a table passes in one step, where the governing sea has energy. */
function unresolvedPeak({ table, levels }: Studied): number | undefined {
  if (!table) return undefined;
  const { amplitudes, frequencies } = table;
  const top = amplitudes.reduce((best, value, i) => (value > amplitudes[best] ? i : best), 0);
  const period = (2 * Math.PI) / frequencies[top];
  const isLone = Math.max(amplitudes[top - 1], amplitudes[top + 1]) < UNRESOLVED * amplitudes[top];
  const isExcited = levels.some(({ governing: { sea } }) => period > sea.tp / 2 && period < 1.5 * sea.tp);
  return isLone && isExcited ? period : undefined;
}

function isShallow({ kind, levels }: Studied, depth: number | undefined): boolean {
  if (!depth || (kind !== "crest" && kind !== "wave-height")) return false;
  return levels.some(({ longTerm, governing: { sea } }) => {
    const ursell = sea.hs / (waveNumber((2 * Math.PI) / sea.te, depth) ** 2 * depth ** 3);
    return kind === "crest"
      ? ursell > HIGHEST_URSELL || 2 * sea.hs > BREAKING_DEPTH * depth
      : longTerm > BREAKING_DEPTH * depth;
  });
}

/** What speaks against the responses themselves, whatever the record. */
export function responseDoubts(all: readonly Studied[], depth: number | undefined): Warning[] {
  const coarse = all.flatMap((own) => {
    const period = unresolvedPeak(own);
    return period ? [`${own.name} at ${rounded(period, 3)} s`] : [];
  });
  const names = (has: (own: Studied) => boolean): string[] => all.filter(has).map(({ name }) => name);
  return [
    ...coverageWarnings(all),
    ...warningOn(
      "rao-coarse",
      coarse,
      (named) =>
        `A resonance is narrower than its table's steps, so the response may be far off: ${named}. Give more periods around it.`,
    ),
    ...warningOn(
      "deep-water-assumed",
      names(({ kind }) => kind === "crest" && !depth),
      () => `Crests are for deep water, and are higher in shallow water. Give ${setting("depth")}.`,
    ),
    ...warningOn(
      "shallow-water",
      names((own) => isShallow(own, depth)),
      (named) =>
        `In ${depth} m of water the largest waves break or are far from linear, so the law used does not hold for ${named}. Check that the record is from that depth, and use a method for shallow water.`,
    ),
    ...warningOn(
      "high-fractile",
      names(({ levels }) =>
        levels.some(({ fractile, notForDesign }) => !notForDesign && fractile > FRACTILES.highest),
      ),
      (named) =>
        `The fractile is over ${percent(FRACTILES.highest)} for ${named}. The contour's worst sea seldom reaches the design value, so a usual 90% would be unsafe. Design to the long-term value itself.`,
    ),
    ...warningOn(
      "low-fractile",
      names(({ levels }) =>
        levels.some(({ fractile, notForDesign }) => !notForDesign && fractile < FRACTILES.lowest),
      ),
      (named) =>
        `The fractile is under ${percent(FRACTILES.lowest)} for ${named}. The contour's worst sea is much harsher than the record's storms, as where a convex contour spans seas that seldom occur. If you design by simulating that sea, take its most probable maximum, which is the safe side.`,
    ),
  ];
}
