import type { InputFile, RecordFile } from "@envcontour/records";

/** A file that a run read, with the SHA-256 of its bytes where that is known. */
export interface Input {
  readonly name: string;
  readonly sha256?: string;
}

/** With the digest that whoever read the file gave it, if any. */
export function namedInput({ name, sha256 }: Input): Input {
  return { name, ...(sha256 && { sha256 }) };
}

/** With that digest, or else one of its content. A browser computes none outside a secure context. */
export async function hashedInput(file: RecordFile): Promise<Input> {
  const input = namedInput(file);
  if (input.sha256 || !("content" in file) || !globalThis.crypto?.subtle) return input;
  const bytes = typeof file.content === "string" ? new TextEncoder().encode(file.content) : file.content;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  return { ...input, sha256: Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") };
}

/** The file that a structure came in, if it did. */
export function structureInputs(structure: string | object): Input[] {
  return typeof structure === "object" && "content" in structure ? [namedInput(structure as InputFile)] : [];
}
