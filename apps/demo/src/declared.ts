import {
  type Declaration,
  EnvcontourError,
  nameSettings,
  responseDeclarations,
  type SettingNamer,
  settingDeclarations,
} from "@envcontour/study";

const RESPONSES = responseDeclarations();
const DECLARATIONS = {
  ...settingDeclarations(),
  ...RESPONSES,
  // A list that a command spells out is a menu here.
  quantities: {
    ...RESPONSES.quantities,
    defaultText: "none",
    choices: { "wave-height": "Wave height", crest: "Crest height", "wave-height,crest": "Both" },
  } as Declaration,
};
export type SettingName = keyof typeof DECLARATIONS;

/** These have controls of the app's own, or no use in it. Every other setting gets its control from its declaration. */
const OWN = ["returnPeriods", "stateDurationHours", "methods", "columns", "lipschitz"] as const;
type Derived = Exclude<SettingName, (typeof OWN)[number]>;

/** The app's own `structure` is that of the source "fit". */
const RENAMED = { missingValues: "missing", structure: "beside" } as const;

/** These may be given several times, which a control parts with semicolons. */
export const REPEATED: readonly string[] = ["where", "slices", "resonances", "raoSheets"];

/** Controls for what is no declared setting, by the name that messages give it. */
const OTHER_LABELS: Readonly<Record<string, string>> = {
  backend: "Solver",
  allow: "Allowed shortfall",
  raos: "RAO tables",
  folds: "Folds",
  contourYears: "Return period",
  contourColumns: "Its columns",
};

/** A derived control's name, in the form and in the address. */
export type ControlName = Exclude<Derived, keyof typeof RENAMED> | (typeof RENAMED)[keyof typeof RENAMED];

export interface Control extends Omit<Declaration, "stage"> {
  readonly stage: Declaration["stage"] | "response";
  readonly name: Derived;
  readonly control: ControlName;
  readonly initial: string;
}

export function derivedControls(): Control[] {
  return (Object.keys(DECLARATIONS) as Derived[])
    .filter((name) => !(OWN as readonly string[]).includes(name))
    .map((name) => {
      const { choices = {}, defaultText = "" } = DECLARATIONS[name];
      // A default that depends on other settings is none of the choices, and stays with the library.
      const initial = Object.hasOwn(choices, defaultText) ? defaultText : "";
      const control = (RENAMED[name as keyof typeof RENAMED] ?? name) as ControlName;
      const stage = name in RESPONSES ? "response" : DECLARATIONS[name].stage;
      return { ...DECLARATIONS[name], name, control, initial, stage };
    });
}

export function refuse(label: string, text: string, remedy: string): never {
  const cause = text.trim() === "" ? "this is empty" : `"${text}" cannot be used`;
  throw new EnvcontourError("invalid-argument", `${label}: ${cause}. ${remedy}`);
}

/** A control's text as a value of a setting's kind. The message for a bad one names the control. */
export function parsed<Value>(name: SettingName, text: string, label = DECLARATIONS[name].label): Value {
  try {
    const { parse } = DECLARATIONS[name] as Declaration;
    const parts = REPEATED.includes(name) ? text.split(";").filter((part) => part.trim()) : [text];
    return parts.reduce<unknown>((earlier, part) => parse(part.trim(), earlier), undefined) as Value;
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    return refuse(label, text, error.message);
  }
}

/** A setting that a message names, as its control. */
export const asControl: SettingNamer = (name, value) => {
  if (Object.hasOwn(OTHER_LABELS, name))
    return `“${OTHER_LABELS[name]}${value === undefined ? "" : `: ${value}`}”`;
  if (!Object.hasOwn(DECLARATIONS, name)) return undefined;
  const { label, choices } = DECLARATIONS[name as SettingName];
  return `“${label}${value === undefined ? "" : `: ${choices?.[value] ?? value}`}”`;
};

export function inControlWords(message: string): string {
  return nameSettings(message, asControl);
}
