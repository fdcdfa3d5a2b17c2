const MENTION = /`([a-z][A-Za-z]*)(?:: ([^`]+))?`/g;

/** How a message names a setting, and perhaps a value for it: by the option's name in the libraries, in backticks. */
export function setting(name: string, value?: string | number): string {
  return value === undefined ? `\`${name}\`` : `\`${name}: ${value}\``;
}

/** The settings that a message names. */
export function settingsIn(message: string): string[] {
  return [...new Set(Array.from(message.matchAll(MENTION), ([, name]) => name))];
}

/** A front end's words for a setting, such as a flag or a control; undefined leaves the mention as it is. */
export type SettingNamer = (name: string, value: string | undefined) => string | undefined;

/**
 * A message with each setting in a front end's words. The libraries write them as `` `name` `` or `` `name: value` ``.
 *
 * @example
 * nameSettings(error.message, (name) => (name === "columns" ? "the Columns menu" : undefined));
 */
export function nameSettings(message: string, namer: SettingNamer): string {
  return message.replace(MENTION, (mention, name, value) => namer(name, value) ?? mention);
}
