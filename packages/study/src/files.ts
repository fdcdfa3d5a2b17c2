import { decodeText, type InputFile } from "@envcontour/records";
import { EnvcontourError } from "#base";

/** The same error, with the file's name before its message. */
export function inFile(name: string, error: unknown): unknown {
  return error instanceof EnvcontourError
    ? new EnvcontourError(error.code, `${name}: ${error.message}`, { cause: error })
    : error;
}

/** The action's value, or its error with the file's name before the message. */
export function fromFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inFile(name, error);
  }
}

/** No model or result comes near this. */
const JSON_BYTES = 400_000_000;

/** Parses a JSON file in any encoding, and checks it with `parse`. Errors name the file. */
export function readJson<T>(file: InputFile, parse: (json: unknown) => T): T {
  if (file.content.length > JSON_BYTES)
    throw new EnvcontourError(
      "limit-exceeded",
      `${file.name}: a JSON file is limited to ${JSON_BYTES} bytes.`,
    );
  const text = decodeText(file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position ? `, line ${text.slice(0, Number(position)).split(/\r\n|\r|\n/).length}` : "";
    throw new EnvcontourError(
      "invalid-data",
      `${file.name}${place}: this is not JSON (${message}). Check its quotes, commas and brackets.`,
    );
  }
  return fromFile(file.name, () => parse(json));
}
