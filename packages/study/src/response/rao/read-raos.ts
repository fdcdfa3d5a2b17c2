import { type CellLine, type InputFile, readCells } from "@envcontour/records";
import { waveNumber } from "@envcontour/response";
import { EnvcontourError, nameSettings, setting, type Warning } from "#base";
import { fileName } from "#text";
import { blocksOf } from "./blocks.js";
import { addCurves, type Curve, quoted } from "./curves.js";
import { headerOf } from "./header.js";
import { filledFrom, type Label, motionOf, PER_HEIGHT, PER_SLOPE, readLabel, SQUARED } from "./label.js";
import { programHeader } from "./programs.js";
import { AXIS_UNITS } from "./roles.js";
import { ROTATION_UNITS, type Scale, scaleOf } from "./scale.js";

/**
 * One response of an RAO table, at one heading.
 *
 * @example
 * const heave = linearResponse(tabulatedRao(raos[0]));
 */
export interface RaoCurve {
  readonly name: string;
  /** Of the response; empty where the table gives none. */
  readonly unit: string;
  /** In degrees, as the table counts them. */
  readonly heading?: number;
  /** In rad/s, ascending. */
  readonly frequencies: readonly number[];
  /** Per metre of wave amplitude. */
  readonly amplitudes: readonly number[];
  /** What was done to the table's numbers to get these, if anything. */
  readonly conversion?: string;
}

interface RaoOptions {
  /** For what a table leaves out: its axis's unit and that of its rotations, such as `["rad/s", "deg/m"]`. */
  readonly units?: readonly string[];
  readonly sheet?: string;
  /** In metres, for rotations per wave slope. By default the water is deep. */
  readonly depth?: number;
}

/** Fewer cannot describe a response. */
const FEWEST_FREQUENCIES = 3;
/** So many rows without names above them are a table, where fewer are details of the export. */
const FEWEST_ROWS = 5;
/** A longer title is a sentence, and no name. */
const LONGEST_NAME = 40;

function withoutUnit(label: Label): Label {
  return { ...label, unit: undefined };
}

/** What the titles above a block say, over what earlier ones did. */
function contextOf(titles: readonly CellLine[], earlier: Label): Label {
  return titles.reduce((context: Label, { cells }) => {
    const { name, unit, part, heading } = readLabel([cells.filter(Boolean).join(" ")]);
    const motion = motionOf(name);
    const hasUnit = unit !== undefined && /\/(?!s)/.test(unit);
    const isShort = (name?.length ?? 0) <= LONGEST_NAME;
    if (name && (motion || (isShort && hasUnit && !/^units?$/i.test(name)))) {
      const kept = { heading: context.heading, name: isShort ? name : motion?.word };
      return filledFrom({ unit, part, heading }, kept);
    }
    if (name && !/^units?$/i.test(name)) return filledFrom({ heading }, context);
    return filledFrom(
      { unit, part, heading },
      part && part !== context.part && context.part ? withoutUnit(context) : context,
    );
  }, earlier);
}

function curvesOf(file: string, lines: readonly CellLine[], isSpaced: boolean, axisUnit?: string): Curve[] {
  const curves = new Map<string, Curve>();
  const notes: string[] = [];
  let labels: readonly Label[] | undefined;
  let context: Label = readLabel([fileName(file).replace(/(?:\.\w+)+$/, "")]);
  // Only a motion's name, such as roll.csv, says what a file holds.
  context = { name: motionOf(context.name) ? context.name : "Response" };
  for (const block of blocksOf(lines, isSpaced)) {
    const { above, rows } = block;
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
    const header =
      programHeader(block, width, file) ?? headerOf(above, isSpaced ? rows[0].cells.length : width, isSpaced);
    labels = header?.labels ?? labels;
    const titles = header?.titles ?? above;
    notes.push(...titles.map(({ text }) => text));
    context = contextOf(titles, context);
    if (labels) addCurves({ file, labels, rows, context, isSpaced, axisUnit }, curves);
    else if (rows.length >= FEWEST_ROWS) break;
  }
  if (!labels) {
    throw new EnvcontourError(
      "invalid-data",
      `${file} is not an RAO table that can be read: no line names its columns with a wave period or frequency among them. Put a line such as "Period (s),Heave (m/m),Roll (deg/m)" above rows of numbers. Of a program's long listing, copy out the one table.`,
    );
  }
  // A remark anywhere may say how the numbers are scaled. A whole unit overrules one about slopes.
  const [isSquared, isPerSlope] = [SQUARED, PER_SLOPE].map(
    (words) => notes.some((text) => words.test(text)) || undefined,
  );
  return [...curves.values()].map(({ label, parts }) => {
    const isOpen = motionOf(label.name)?.isRotation && !label.unit?.includes("/");
    return { label: filledFrom(label, { isSquared, isPerSlope: isOpen ? isPerSlope : undefined }), parts };
  });
}

/** A curve's amplitudes as the file scales them, by ascending frequency. */
function amplitudesOf(file: string, { label, parts }: Curve): [number, number][] {
  const refuse = (line: number | undefined, problem: string): never => {
    throw new EnvcontourError(
      "invalid-data",
      `${file}${line ? `, line ${line}` : ""}: ${quoted(label)} ${problem}.`,
    );
  };
  const [amplitude, real, imaginary] = (["amplitude", "real", "imaginary"] as const).map((part) =>
    parts.get(part),
  );
  if (!amplitude && !(real && imaginary))
    refuse(undefined, "has only one of its real and imaginary parts. Give both, or its amplitude");
  const points = [...(amplitude ?? real ?? [])]
    .map(([omega, { value, line }]) => ({
      omega,
      line,
      value: amplitude ? value : Math.hypot(value, imaginary?.get(omega)?.value ?? Number.NaN),
    }))
    .sort((a, b) => a.omega - b.omega);
  const hasValue = ({ value }: { value: number }): boolean => !Number.isNaN(value);
  const given = points.slice(points.findIndex(hasValue), points.findLastIndex(hasValue) + 1);
  for (const { value, line } of given) {
    if (Number.isNaN(value)) refuse(line, "has no value. Fill it in, or remove the row");
    if (value < 0)
      refuse(
        line,
        `is ${value}, but an amplitude is never negative. If these are phases or real parts, say so in their name`,
      );
  }
  if (given.length < FEWEST_FREQUENCIES)
    refuse(
      given[0]?.line,
      `has values at ${given.length} periods. Give it at ${FEWEST_FREQUENCIES} or more, over all the waves that matter`,
    );
  return given.map(({ omega, value }) => [omega, value]);
}

function scaleWarnings(
  file: string,
  scaled: readonly { label: Label; scale: Scale }[],
  depth?: number,
): Warning[] {
  const named = (has: (own: (typeof scaled)[number]) => boolean | undefined): string =>
    [...new Set(scaled.filter(has).map(({ label }) => quoted(label)))].slice(0, 6).join(", ");
  const isRotation = (label: Label): boolean => motionOf(label.name)?.isRotation === true;
  const rotations = named(({ label, scale }) => scale.isAssumed && isRotation(label));
  const others = named(({ label, scale }) => scale.isAssumed && !isRotation(label));
  const sloped = depth === undefined && named(({ scale }) => scale.isPerSlope);
  const assumed = (names: string, remedy: string): string =>
    names &&
    `${file} does not say what ${names} is per, so it is taken per metre of wave amplitude. ${remedy}`;
  return [
    [
      "rao-unit-assumed",
      assumed(rotations, `Give ${setting("raoUnits", "deg/m")}, rad/m or, if it is per wave slope, deg/deg.`),
    ],
    ["rao-unit-assumed", assumed(others, "Write its unit in its name, such as (kN/m).")],
    [
      "deep-water-assumed",
      sloped &&
        `${file}: ${sloped} is per wave slope, which is taken in deep water. Waves are steeper in shallow water: give ${setting("depth")}.`,
    ],
  ].flatMap(([code, message]) => (message ? [{ code: code as string, message }] : []));
}

/**
 * Reads the amplitudes of an RAO table, against period, Hz or rad/s, and gives each response at each heading per metre
 * of wave amplitude. Phases are left out. A table whose axis or scale is in doubt is refused, or else warned of.
 *
 * @example
 * const { raos } = await readRaos({ name: "barge.csv", content: "Period (s),Heave (m/m)\n4,0.1\n9,1.4\n25,1\n" });
 */
export async function readRaos(
  file: InputFile,
  { units = [], sheet, depth }: RaoOptions = {},
): Promise<{ raos: RaoCurve[]; warnings: Warning[] }> {
  const [axis, rotations] = [AXIS_UNITS, ROTATION_UNITS].map((known: readonly string[]) =>
    known.filter((unit) => units.some((given) => given.toLowerCase() === unit.toLowerCase())),
  );
  if (axis.length > 1 || rotations.length > 1 || axis.length + rotations.length < units.length) {
    throw new EnvcontourError(
      "invalid-argument",
      `${setting("raoUnits")} takes one unit for the axis (${AXIS_UNITS.join(", ")}) and one for rotations (${ROTATION_UNITS.join(", ")}), not ${units.join(", ")}.`,
    );
  }
  const { lines, isSpaced } = await readCells(file, { sheet }).catch((error: unknown) => {
    if (!(error instanceof EnvcontourError)) throw error;
    const message = nameSettings(error.message, (name) =>
      name === "sheet" ? setting("raoSheets") : undefined,
    );
    throw new EnvcontourError(error.code, message, { cause: error });
  });
  const perHeight = lines.find(({ text }) => PER_HEIGHT.test(text));
  if (perHeight) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${file.name}, line ${perHeight.line}: a response per wave height may be an amplitude or a range, which differ by a factor of 2. Double an amplitude, keep a range as it is, and remove the words "wave height".`,
    );
  }
  const curves = curvesOf(file.name, lines, isSpaced, axis[0]);
  if (curves.length === 0)
    throw new EnvcontourError(
      "invalid-data",
      `${file.name} has no amplitudes beside its axis and its phases. Add a column such as "Heave (m/m)".`,
    );
  // Where a file gives an amplitude, its real and imaginary parts say no more.
  const isSpare = ({ label, parts }: Curve): boolean =>
    !parts.has("amplitude") &&
    curves.some(
      (other) =>
        other.parts.has("amplitude") &&
        other.label.name === label.name &&
        other.label.heading === label.heading,
    );
  const scaled = curves
    .filter((curve) => !isSpare(curve))
    .map((curve) => {
      const scale = scaleOf(curve.label, rotations[0]);
      if (typeof scale === "string")
        throw new EnvcontourError("ambiguous-input", `${file.name}: ${quoted(curve.label)} ${scale}.`);
      return { ...curve, scale };
    });
  const raos = scaled.map((curve): RaoCurve => {
    const { unit, factor, isSquared, isPerSlope } = curve.scale;
    const points = amplitudesOf(file.name, curve);
    const conversion = [
      isSquared && "the square root is taken",
      isPerSlope && `converted from per wave slope, in ${depth ? `${depth} m of` : "deep"} water`,
      !isPerSlope && factor !== 1 && `converted from ${curve.label.unit ?? rotations[0]}`,
    ]
      .filter(Boolean)
      .join("; ");
    return {
      name: curve.label.name as string,
      unit,
      heading: curve.label.heading,
      frequencies: points.map(([omega]) => omega),
      amplitudes: points.map(
        ([omega, value]) =>
          (isSquared ? Math.sqrt(value) : value) * factor * (isPerSlope ? waveNumber(omega, depth) : 1),
      ),
      conversion: conversion || undefined,
    };
  });
  return { raos, warnings: scaleWarnings(file.name, scaled, depth) };
}
