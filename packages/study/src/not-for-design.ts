import type { Warning } from "#base";
import { NOT_FOR_DESIGN, notForDesign as verdict } from "#text";

const OPENING = `${NOT_FOR_DESIGN}: `;

/** The verdict for a reason from `whyNotForDesign`, if there is one. */
export function notForDesign(why: string | undefined): Warning[] {
  return why ? [verdict(why)] : [];
}

/** The reason in the first such verdict among some messages. */
export function reasonAmong(messages: readonly string[]): string | undefined {
  return messages.find((message) => message.startsWith(OPENING))?.slice(OPENING.length, -1);
}
