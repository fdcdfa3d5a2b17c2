import type { Result } from "@envcontour/contours";
import { fileName } from "#text";
import type { Block, Part } from "../page/outline.js";
import type { Screened } from "../record/suspects.js";

/**
 * What it takes to trace and repeat a run. `@envcontour/study` gives it to each report.
 *
 * @example
 * resultReport(result, { provenance: { version: "1.2.0", inputs: [{ name: "buoy.csv", sha256 }], settings: [] } });
 */
export interface Provenance {
  /** The rows of a record that its screen doubted. */
  readonly screened?: Screened;
  readonly version?: string;
  readonly inputs: readonly { readonly name: string; readonly sha256?: string }[];
  /** In the user's words. */
  readonly settings: readonly { readonly label: string; readonly value: string }[];
  /** For a POSIX shell, in the folder of the inputs. */
  readonly command?: string;
}

/** What stored data says of itself. */
export function storedProvenance({
  source,
  settings = {},
}: {
  readonly source: Result["source"];
  readonly settings?: Result["settings"];
}): Provenance {
  const spaced = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return {
    inputs: [{ name: String(source.name ?? "") }],
    settings: Object.entries(settings)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => ({
        label: name.charAt(0).toUpperCase() + spaced(name.slice(1)),
        value: [value].flat().join(", "),
      })),
  };
}

export function provenancePart(
  { version, inputs, settings, command }: Provenance,
  method: readonly Block[] = [],
): Part {
  const made = version
    ? `Computed by envcontour ${version}.`
    : "The version that computed this result was not stored.";
  const files = inputs.map(({ name, sha256 }) => [fileName(name), sha256 ?? "not recorded"]);
  const values = settings.map(({ label, value }) => [label, value]);
  const table = (name: string, caption: string, head: string[], rows: string[][]): Block[] =>
    rows.length > 0 ? [{ table: { name, caption, head, rows } }] : [];
  return {
    title: "Provenance",
    blocks: [
      ...(command
        ? [
            `${made} This command repeats the run${inputs.length > 0 ? ", in the folder of the inputs" : ""}:`,
            { code: command },
          ]
        : [made]),
      ...table("inputs", "Input files.", ["File", "SHA-256"], files),
      ...table("settings", "Every setting used, defaults included.", ["Setting", "Value"], values),
      ...method,
    ],
  };
}
