import type { InputFile } from "@envcontour/records";
import {
  crestHeight,
  linearResponse,
  oscillator,
  type Rao,
  type ResponseModel,
  tabulatedRao,
  waveHeight,
} from "@envcontour/response";
import { EnvcontourError, refuse, setting, type Warning } from "#base";
import { fileName, plainText, rounded } from "#text";
import type { ResponseChoices } from "./choices.js";
import type { RaoCurve } from "./rao/read-raos.js";

/**
 * The responses to study.
 *
 * @example
 * const asked: Responses = { raos: [{ name: "barge.csv", content: text }], quantities: ["crest"], depth: 30 };
 */
export interface Responses extends ResponseChoices {
  /** RAO tables. Each response in them, at each heading, is studied. */
  readonly raos?: readonly InputFile[];
  /** Your own, each as a function from a sea state to σ and ν. */
  readonly responses?: readonly {
    readonly name: string;
    readonly unit?: string;
    readonly model: ResponseModel;
  }[];
}

/** One response, ready to be studied. */
export interface Subject {
  readonly name: string;
  readonly unit: string;
  readonly kind: "rao" | "resonance" | "wave-height" | "crest" | "function";
  readonly heading?: number;
  /** Where it comes from, in a few words. */
  readonly origin: string;
  readonly model: ResponseModel;
  readonly rao?: Rao;
  readonly table?: RaoCurve & { readonly file: string };
}

/** Six motions at every 5° fit. */
const MOST_RESPONSES = 500;
/** Amplitudes under this are zero but for rounding: in a motion's units, or as a share of those at another heading. */
const ROUNDING = 1e-6;
const MOTION_UNITS = ["m", "deg", "rad"];

function peakOf({ amplitudes }: RaoCurve): number {
  return amplitudes.reduce((a, b) => Math.max(a, b), 0);
}

function nameOf({ name, heading }: RaoCurve): string {
  return heading === undefined ? name : `${name}, ${heading}°`;
}

export function spanOf({ frequencies }: RaoCurve): string {
  const ends = [frequencies[frequencies.length - 1], frequencies[0] || frequencies[1]];
  return `from ${ends.map((omega) => rounded((2 * Math.PI) / omega, 3)).join(" to ")} s`;
}

function requireCount(count: number): void {
  if (count > MOST_RESPONSES)
    throw new EnvcontourError(
      "limit-exceeded",
      `There are ${count} responses, and one run is limited to ${MOST_RESPONSES}. Keep fewer headings, or split the tables.`,
    );
}

async function tableSubjects({
  raos = [],
  raoUnits: units,
  raoSheets,
  depth,
}: Responses): Promise<{ subjects: Subject[]; warnings: Warning[] }> {
  const [subjects, warnings]: [Subject[], Warning[]] = [[], []];
  const sheets = raoSheets?.length ? raoSheets : [undefined];
  for (const input of raos) {
    const { readRaos } = await import("./rao/read-raos.js");
    // Only a zip archive has sheets.
    for (const sheet of input.content[0] === 0x50 && input.content[1] === 0x4b ? sheets : [undefined]) {
      const read = await readRaos(input, { units, sheet, depth });
      requireCount(subjects.length + read.raos.length);
      const file = [fileName(input.name), sheet].filter(Boolean).join(", ");
      const isZero = (own: RaoCurve): boolean =>
        peakOf(own) <= (MOTION_UNITS.includes(own.unit) ? ROUNDING : 0) ||
        read.raos.some((other) => other.name === own.name && peakOf(own) < ROUNDING * peakOf(other));
      const zeros = read.raos.filter(isZero);
      if (zeros.length === read.raos.length)
        throw new EnvcontourError(
          "invalid-data",
          `${input.name}: every amplitude is zero. Export the table again.`,
        );
      warnings.push(...read.warnings);
      if (zeros.length > 0)
        warnings.push({
          code: "zero-response",
          message: `${file} has ${zeros.length === 1 ? "a response that is" : `${zeros.length} responses that are`} zero at every period, and so left out. That is ${zeros.map(nameOf).join("; ")}. Check that symmetry explains it.`,
        });
      for (const curve of read.raos.filter((own) => !zeros.includes(own))) {
        const { unit, heading, frequencies, conversion } = curve;
        const origin = `${file}: ${frequencies.length} periods ${spanOf(curve)}${conversion ? `; ${conversion}` : ""}`;
        const rao = tabulatedRao(curve);
        subjects.push({
          name: nameOf(curve),
          unit,
          kind: "rao",
          heading,
          origin,
          model: linearResponse(rao),
          rao,
          table: { ...curve, file },
        });
      }
    }
  }
  return { subjects, warnings };
}

function resonanceSubject([period, damping]: readonly [number, number]): Subject {
  const rao = oscillator({ period, damping });
  const share = `${rounded(100 * damping)}%`;
  return {
    name: `Resonance ${rounded(period)} s, ${share}`,
    unit: "m",
    kind: "resonance",
    origin: `An oscillator of ${rounded(period)} s with ${share} of critical damping, which follows long waves one to one`,
    model: linearResponse(rao),
    rao,
  };
}

function quantitySubject(kind: "wave-height" | "crest", depth: number | undefined): Subject {
  if (kind === "wave-height")
    return {
      name: "Wave height",
      unit: "m",
      kind,
      origin: "Single waves, from trough to crest (Forristall 1978)",
      model: waveHeight,
    };
  if (kind !== "crest") refuse(`There is no quantity "${kind}". Choose from wave-height, crest.`);
  const origin = `Crests above still water, in ${depth ? `${rounded(depth)} m of` : "deep"} water (Forristall 2000, spread seas)`;
  return { name: "Crest height", unit: "m", kind, origin, model: crestHeight({ depth }) };
}

/** Responses of one name are told apart by their files, or else by a number. */
function distinctlyNamed(subjects: readonly Subject[]): Subject[] {
  const files = subjects.map((own) =>
    own.table &&
    subjects.some(
      ({ table }) =>
        table?.name === own.table?.name && table?.file !== own.table?.file && table?.heading === own.heading,
    )
      ? `${own.table.file}: ${own.name}`
      : own.name,
  );
  return subjects.map((own, i) => {
    const earlier = files.slice(0, i).filter((name) => name === files[i]).length;
    return {
      ...own,
      name: plainText(earlier > 0 ? `${files[i]} #${earlier + 1}` : files[i]),
      unit: plainText(own.unit),
    };
  });
}

/** Every response that was asked for, with the doubts about their tables. */
export async function subjectsOf(asked: Responses): Promise<{ subjects: Subject[]; warnings: Warning[] }> {
  const { resonances = [], quantities = [], responses = [], depth } = asked;
  if (depth !== undefined && !(depth > 0 && Number.isFinite(depth)))
    refuse(`The depth is ${depth}. Give it in metres, above 0.`);
  const { subjects: tabulated, warnings } = await tableSubjects(asked);
  requireCount(tabulated.length + resonances.length + responses.length);
  const subjects = [
    ...tabulated,
    ...resonances.map(resonanceSubject),
    ...[...new Set(quantities)].map((kind) => quantitySubject(kind, depth)),
    ...responses.map(({ name, unit = "", model }): Subject => {
      if (typeof name !== "string" || typeof model !== "function")
        refuse("Give each of your own responses a name, and a function as its model.");
      return { name, unit, kind: "function", origin: "A function of the sea state", model };
    }),
  ];
  if (subjects.length === 0) {
    refuse(
      `There is no response to study. Give an RAO table (${setting("raos")}), an oscillator (${setting("resonances", "9,0.1")}) or single waves (${setting("quantities", "wave-height")}).`,
    );
  }
  return { subjects: distinctlyNamed(subjects), warnings };
}
