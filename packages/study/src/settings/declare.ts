import type { Kind } from "./kinds.js";

/** The ways in which a source gives a requirement. */
export type Use = "table" | "model" | "predictive" | "pot" | "empirical";

/** What a default may depend on. */
interface Circumstances {
  readonly use: Use;
  /** The settings that were given, and the defaults declared before this one. */
  readonly known: Readonly<Record<string, unknown>>;
}

/** One setting, for a front end to offer. */
export interface Declaration<Value = unknown> extends Kind<Value> {
  /** Its name in a command, and a word for its value there. A switch, which is on or off, has an empty one. */
  readonly key: string;
  readonly placeholder: string;
  readonly label: string;
  readonly help: string;
  /** In a few words. */
  readonly defaultText?: string;
  readonly appliesTo: readonly Use[];
  /** What it acts on: how a file is read, the requirement and its bounds, or only the contour and its tables. */
  readonly stage: "reading" | "requirement" | "contour";
  /** @internal The default, where it can be known before the run. */
  readonly fallback?: (circumstances: Circumstances) => Value | undefined;
}

export const STORMS: readonly Use[] = ["predictive", "pot"];
export const RECORDS: readonly Use[] = [...STORMS, "empirical"];
export const STATISTICAL: readonly Use[] = ["model", ...RECORDS];
export const ANY: readonly Use[] = ["table", ...STATISTICAL];

export function declare<Value>(
  kind: Kind<Value>,
  usage: string,
  rest: Pick<Declaration<Value>, "label" | "help" | "appliesTo" | "defaultText" | "fallback"> & {
    readonly stage?: Declaration["stage"];
    /** A default that depends on nothing. */
    readonly always?: NoInfer<Value>;
  },
): Declaration<Value> {
  const [key, placeholder = ""] = usage.split(" ");
  const { always, stage = "requirement", ...described } = rest;
  const fixed = always !== undefined && {
    fallback: () => always,
    defaultText: kind.format(always).join(" "),
  };
  return { ...kind, key, placeholder, stage, ...fixed, ...described };
}
