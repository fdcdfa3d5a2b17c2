import { EnvcontourError, setting } from "#base";
import { type Settings, settingDeclarations } from "../settings/declarations.js";
import { type Declaration, declare, STORMS } from "../settings/declare.js";
import * as kinds from "../settings/kinds.js";

/**
 * Which responses a study is of, beside those of RAO tables, and how such tables are read.
 *
 * @example
 * const choices: ResponseChoices = { resonances: [[9, 0.1]], quantities: ["crest"], depth: 30 };
 */
export interface ResponseChoices {
  /** Oscillators, each as its natural period in seconds and its share of critical damping. */
  readonly resonances?: readonly (readonly [period: number, damping: number])[];
  readonly quantities?: readonly ("wave-height" | "crest")[];
  /** In metres. By default the water is deep. */
  readonly depth?: number;
  /** For what RAO tables leave out: the unit of their axis, and that of their rotations. */
  readonly raoUnits?: readonly string[];
  /** Of RAO tables in workbooks. */
  readonly raoSheets?: readonly string[];
}

const resonances: kinds.Kind<NonNullable<ResponseChoices["resonances"]>> = {
  parse(text, earlier = []) {
    const remedy =
      "Give a natural period in seconds and a share of critical damping, such as 9,0.1 or 9,10%.";
    const [period, damping, ...more] = text.split(",").map((part) => part.trim());
    try {
      if (more.length === 0)
        return [
          ...earlier,
          [kinds.positive.parse(period.replace(/\s*s$/, "")), kinds.share.parse(damping ?? "")],
        ];
    } catch {
      // One remedy serves for both numbers.
    }
    throw new EnvcontourError("invalid-argument", remedy);
  },
  format: (pairs) => pairs.map((pair) => pair.join()),
};

/**
 * The declarations of `ResponseChoices`, for a front end to build its controls from.
 *
 * @example
 * responseDeclarations().resonances.parse("9,10%"); // [[9, 0.1]]
 */
export function responseDeclarations(): Readonly<Record<keyof ResponseChoices, Declaration>> {
  const appliesTo = STORMS;
  const quantity = kinds.oneOf({ "wave-height": "Wave height", crest: "Crest height" });
  return {
    resonances: declare(resonances, "resonance period,damping", {
      label: "Resonances",
      help: "An oscillator in place of a table, such as 9,0.1; may be repeated",
      appliesTo,
    }),
    quantities: declare(kinds.listOf(quantity), "quantity names", {
      label: "Single waves",
      help: "The largest single wave: wave-height, crest, or both",
      appliesTo,
    }),
    depth: declare(kinds.positive, "depth metres", {
      label: "Water depth",
      help: "For crests, and for rotations per wave slope",
      defaultText: "deep water",
      appliesTo,
    }),
    raoUnits: declare(kinds.listOf(kinds.text), "rao-units units", {
      label: "RAO units",
      help: "Those that a table leaves out: s, Hz or rad/s for its axis; deg/m, rad/m or deg/deg for its rotations",
      appliesTo,
    }),
    raoSheets: declare(kinds.texts, "rao-sheet name", {
      label: "RAO sheets",
      help: "Of an RAO workbook, by name or position; may be repeated",
      appliesTo,
    }),
  } as Record<keyof ResponseChoices, Declaration>;
}

const GROUPS = ["by", "sectors", "months", "sectorRule", "directionColumn", "polar"];
/** Of the settings that act on the finished contour, these change its worst sea. */
const OF_CONTOUR = ["steepness", "spectrum", "tolerance"];

/**
 * The names of the settings and the reader's options that a response study takes.
 *
 * @example
 * responseSettings().includes("spectrum"); // true
 */
export function responseSettings(): string[] {
  return Object.entries(settingDeclarations()).flatMap(([name, { appliesTo, stage }]) =>
    appliesTo.includes("predictive") &&
    (stage !== "contour" || OF_CONTOUR.includes(name)) &&
    ![...GROUPS, "probabilities", "buffered"].includes(name)
      ? [name]
      : [],
  );
}

/** Refuses the settings of a contour that mean nothing for a response. */
export function requireResponseSettings(settings: Settings): void {
  const refuse = (message: string): never => {
    throw new EnvcontourError("not-applicable", message);
  };
  const [taken, known] = [responseSettings(), settingDeclarations()];
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined || taken.includes(name) || !Object.hasOwn(known, name)) continue;
    if (GROUPS.includes(name))
      refuse(
        `Responses are not computed by month, sector or direction (${setting(name)}), since a structure meets the storms of all of them. Leave it out: each heading of an RAO table is then taken to meet every storm, which is the safe side.`,
      );
    refuse(
      `The setting ${setting(name)} is for contours, and has no meaning for a long-term response. ${name === "probabilities" ? `Give ${setting("returnPeriods", "1,50")}.` : "Leave it out."}`,
    );
  }
  if (settings.tail === "empirical")
    refuse(
      `A long-term response comes from storms, not from counted rows. Leave out ${setting("tail", "empirical")}.`,
    );
  if (!settings.returnPeriods?.length)
    throw new EnvcontourError(
      "invalid-argument",
      `Give return periods in years, such as ${setting("returnPeriods", "1,50")}.`,
    );
}
