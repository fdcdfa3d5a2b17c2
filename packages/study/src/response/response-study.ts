import { type Outcome, type ResponseResult, responseReport } from "@envcontour/report";
import { mostProbableMaximum } from "@envcontour/response";
import { EnvcontourError, pause, seaAxes, setting, variableLabel, type Warning } from "#base";
import type { StudyOptions } from "../context.js";
import { findContours } from "../contour-study.js";
import { adjusted } from "../derived/adjusted.js";
import { seaReader } from "../design/seas.js";
import { fromFile } from "../files.js";
import { fileWords, optionWords } from "../provenance/command.js";
import { hashedInput } from "../provenance/inputs.js";
import { traced } from "../provenance/provenance.js";
import type { RecordSource } from "../sources/record.js";
import type { Source } from "../sources/source.js";
import { type ResponseChoices, requireResponseSettings, responseDeclarations } from "./choices.js";
import { responseDoubts } from "./doubts.js";
import { type Found, levelFinder, limitsOf, SEA_HOURS } from "./levels.js";
import type { SeaAt } from "./long-term.js";
import { recordDoubts } from "./record-doubts.js";
import { type Responses, subjectsOf } from "./subjects.js";
import type { SeaPlane } from "./worst-sea.js";

/**
 * Design responses from a record: what `envcontour response` computes. For each response and return period it gives the
 * long-term value, the worst sea on the contour, and the fractile that joins the two.
 *
 * @example
 * const { data } = await responseStudy(source, { backend, settings: { returnPeriods: [50] }, resonances: [[9, 0.1]] });
 * data.responses[0].levels[0].longTerm;
 */
export async function responseStudy(
  read: Source,
  options: StudyOptions & Responses,
): Promise<Outcome<ResponseResult>> {
  const { settings: given = {}, raos = [] } = options;
  if (read.kind !== "record")
    throw new EnvcontourError(
      "not-applicable",
      `A long-term response comes from storms, which a ${read.kind} does not have. Give a record.`,
    );
  requireResponseSettings(given);
  const source = adjusted(read, given);
  const seaAt = requireSeas(source, given.spectrum);
  const { subjects, warnings: ofTables } = await subjectsOf(options);
  const findings = await findContours(source, options);
  const { result, plan, basis, evidence } = findings;
  if (!basis.seaAt) {
    throw new EnvcontourError(
      "invalid-data",
      `${source.name}: many of its seas are steeper than a sea can be, so its height and period are not in metres and seconds, or do not belong together. Give their units, such as ${setting("units", "hs=ft")}.`,
    );
  }
  const plane: SeaPlane = {
    ...(seaAxes(result.variables) as NonNullable<ReturnType<typeof seaAxes>>),
    limit: basis.limit,
    seaAt,
  };
  const study = levelFinder(findings, plane);
  const found: Found[] = [];
  for (const subject of subjects) {
    await pause(options, "Finding responses", found.length / subjects.length);
    found.push(fromFile(subject.name, () => study(subject)));
  }

  const isVerdict = ({ code }: Warning): boolean => code === "not-for-design";
  const warnings = [
    ...recordDoubts(source, findings, found, plane),
    ...ofTables,
    ...responseDoubts(found, options.depth),
  ].sort((a, b) => Number(isVerdict(b)) - Number(isVerdict(a)));
  const declarations = responseDeclarations();
  const chosen = (Object.keys(declarations) as (keyof ResponseChoices)[]).filter(
    (name) => options[name] !== undefined,
  );
  const inputs = await Promise.all(raos.map(hashedInput));
  const { data, provenance } = traced<ResponseResult>(
    {
      formatVersion: 1,
      variables: result.variables,
      source: { ...result.source, ...(inputs.length > 0 && { raos: inputs }) },
      settings: { ...result.settings, ...Object.fromEntries(chosen.map((name) => [name, options[name]])) },
      seaDurationHours: SEA_HOURS,
      responses: found.map(({ name, unit, kind, heading, origin, longTerm: { storms }, levels }) => ({
        name,
        unit,
        kind,
        heading,
        origin,
        storms: storms.maxima.length,
        logCycles: storms.logCycles,
        levels,
      })),
      warnings: warnings.map(({ message }) => message),
      warningCodes: warnings.map(({ code }) => code),
    },
    read,
    {
      words: (names) => [
        "response",
        ...names,
        ...fileWords(raos.map(({ name }) => name)).map((word) => `--rao ${word}`),
        ...chosen.flatMap((name) =>
          declarations[name]
            .format(options[name])
            .flatMap((text) => optionWords(declarations[name].key, text)),
        ),
      ],
      given,
      others: inputs,
    },
  );
  const factors = (own: Found, periods: readonly number[]): number[][] | undefined =>
    limitsOf(own.longTerm, plan, periods);
  const labelled = provenance.settings.map((row) => {
    const name = chosen.find((own) => own === row.label);
    return name
      ? { label: declarations[name].label, value: declarations[name].format(options[name]).join("; ") }
      : row;
  });
  return responseReport(data, {
    provenance: { ...provenance, settings: labelled },
    contours: result,
    backdrop: evidence.backdrop,
    record: evidence.record,
    responses: found.map((own) => ({
      stormMaxima: own.longTerm.storms.maxima,
      years: own.longTerm.years,
      valuesAt: own.longTerm.valuesAt,
      limitFactors: (periods) => factors(own, periods),
      mostProbableAt(point) {
        const sea = seaAt(point);
        return sea ? mostProbableMaximum(own.model(sea), SEA_HOURS) : 0;
      },
      rao: own.rao,
      frequencies: own.table?.frequencies,
    })),
  });
}

/** Refuses a record whose rows are not known to be seas. */
function requireSeas(
  { name, record: { variables } }: RecordSource,
  spectrum: Parameters<typeof seaReader>[1],
): SeaAt {
  const seaAt = seaReader(variables, spectrum);
  if (seaAt) return seaAt;
  const axes = seaAxes(variables);
  const [height, period] = [axes?.heightAxis, axes?.periodAxis].map(
    (axis) => axis !== undefined && `"${variableLabel(variables[axis])}"`,
  );
  const problem = !axes
    ? `a response needs a significant wave height and a wave period, and the columns read are ${variables.map(variableLabel).join(", ")}. Choose them, as in ${setting("columns", "hs,tz")}, or name them so.`
    : axes.unitHeight
      ? `${period} is not known to be Tz, Tp, Te or Tm01. They differ by up to 40%, which would move every resonance. Name the column by its kind, such as Tp.`
      : `the units of ${height} and ${period} are not known. Use m, cm or ft, and s.`;
  throw new EnvcontourError("not-applicable", `${name}: ${problem}`);
}
