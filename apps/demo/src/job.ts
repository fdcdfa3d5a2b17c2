import type { StructureName } from "@envcontour/fitting";
import type { RecordOptions } from "@envcontour/records";
import type { Outcome, ResponseChoices, Settings } from "@envcontour/study";
import type { PresetName } from "./preset-edits.js";

/** A file that the user gave. `id` tells it from another of the same name. */
export interface UserFile {
  readonly name: string;
  readonly id: number;
  readonly blob: Blob;
}

/** A user's file, or one that the app wrote. */
export type JobFile = UserFile | { readonly name: string; readonly content: string };

export interface RecordInput {
  readonly kind: "record";
  readonly files: readonly UserFile[];
  readonly reading: RecordOptions & { readonly settings?: Settings };
  /** With a structure, the contours are those of the model fitted to the record. */
  readonly structure?: StructureName;
}

/** All that decides a view. The worker computes it, and the TypeScript is written from it. */
export interface Job {
  readonly input:
    | { readonly kind: "preset"; readonly name: PresetName }
    | { readonly kind: "model" | "table" | "result"; readonly file: JobFile }
    | RecordInput;
  readonly settings: Settings;
  /** Another tool's contour, to judge against the input in place of drawing its contours. */
  readonly audit?: { readonly file: UserFile; readonly columns?: readonly string[]; readonly allow?: number };
  /** Scores the record's contours on unseen years, in place of drawing them. */
  readonly validation?: { readonly folds?: number; readonly structures?: readonly StructureName[] };
  /** Gives a structure's responses to the record's seas, in place of the contours. */
  readonly response?: ResponseChoices & { readonly raos: readonly UserFile[] };
  /** Whose report it is. */
  readonly cover?: NonNullable<Parameters<Outcome<unknown>["files"]>[0]>["cover"];
  /** Another of the paper's sets to draw, from a second run. */
  readonly secondSet?: Settings["set"];
  readonly isSketch?: boolean;
  readonly solver: "highs" | "js";
  readonly threads?: number;
}

export interface OpenFiles {
  readonly record?: readonly UserFile[];
  readonly model?: UserFile;
  readonly result?: UserFile;
  readonly contour?: UserFile;
  readonly raos?: readonly UserFile[];
}

export const FITTED_MODEL = "fitted-model.json";

/** The picture that the page shows on its own, with dates under the pointer. */
export const TIMELINE = "record-over-time.svg";
