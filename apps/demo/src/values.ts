import { parsed, refuse } from "./declared.js";

// Parsers for the app's own controls, by the settings' kinds. Each takes the control's label, for its message.

export function number(label: string, text: string): number {
  return parsed("lipschitz", text, label);
}

export function count(label: string, text: string): number {
  return parsed("directions", text, label);
}

export function share(label: string, text: string): number {
  return parsed("tolerance", text, label);
}

export function hours(label: string, text: string): number {
  const value = number(label, text);
  return value > 0 ? value : refuse(label, text, "Give a number above zero.");
}

export function oneOf<const Name extends string>(label: string, text: string, names: readonly Name[]): Name {
  return names.find((name) => name === text) ?? refuse(label, text, `Choose from ${names.join(", ")}.`);
}

/** Nothing for an empty control, which leaves the default to the library. */
export function optional<T>(
  parse: (label: string, text: string) => T,
  label: string,
  text: string,
): T | undefined {
  return text.trim() === "" ? undefined : parse(label, text.trim());
}
