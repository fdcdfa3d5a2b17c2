import { settingsIn } from "./setting-names.js";

/** What went wrong. Codes are stable, so programs may switch on them; messages may be reworded. */
export type ErrorCode =
  | "invalid-argument"
  | "invalid-data"
  | "invalid-model"
  | "invalid-directions"
  | "ambiguous-input"
  | "too-few-samples"
  | "limit-exceeded"
  | "unsupported-version"
  | "not-applicable"
  | "fit-failed"
  | "solver-missing"
  | "solver-failed"
  | "file-access"
  | "cancelled";

/**
 * The one error that every envcontour package throws. The message names the cause and the remedy.
 * `instanceof` holds across packages, versions and module formats.
 *
 * @example
 * if (error instanceof EnvcontourError && error.code === "too-few-samples") drawMore();
 */
export class EnvcontourError extends Error {
  override readonly name = "EnvcontourError";
  readonly code: ErrorCode;
  /** The options that the message names, each of them in backticks there. */
  readonly settings: readonly string[];

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.settings = settingsIn(message);
  }

  // Each package bundles its own copy of this class, so identity goes by name.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "EnvcontourError";
  }
}

/** Refuses an argument or a setting. The message names the cause and the remedy. */
export function refuse(message: string): never {
  throw new EnvcontourError("invalid-argument", message);
}

/** A doubt about a result that was still computed. `code` is stable; `message` says what to do. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The options that the message names, if any, each of them in backticks there. */
  readonly settings?: string[];
}

/** A warning with the settings that its message names. */
export function withSettings(warning: Warning): Warning {
  const settings = settingsIn(warning.message);
  return settings.length > 0 ? { ...warning, settings } : warning;
}

/** The action's value, or undefined if it refuses its input. Any other fault is passed on. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof EnvcontourError) return undefined;
    throw error;
  }
}

/** One warning for each message. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}
