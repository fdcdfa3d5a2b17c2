import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import type { MetoceanRecord, TablePreview } from "@envcontour/records";
import type { OutputFile, Progress, Section } from "@envcontour/study";

/** A record's rows with their times, to name the storm under the pointer. */
export type DatedRows = Required<Pick<MetoceanRecord, "points" | "times" | "suspects">>;

/** A finished job, with all that the page shows of it and offers to save. */
export interface View {
  /** An audit and a validation have none. */
  readonly result?: Result;
  /** Tells one source from another. */
  readonly subject: string;
  readonly title: string;
  readonly verdict: readonly string[];
  /** Whether the verdict is one to stop at. */
  readonly isAlarm: boolean;
  readonly warnings: readonly string[];
  /** The main findings, and those that are folded away. */
  readonly sections: readonly Section[];
  readonly details: readonly Section[];
  readonly scene: Scene;
  readonly rows?: DatedRows;
  readonly files: readonly OutputFile[];
  /** In milliseconds, without loading and reading. A stored result has none. */
  readonly timing?: { readonly solver: number; readonly total: number };
}

/** What is known of a record so far. It is sent early, since it helps most when the job then fails. */
export interface Reading {
  readonly preview: TablePreview;
  readonly record?: Pick<MetoceanRecord, "variables" | "report" | "stateDurationHours" | "observedHours">;
}

/** What the worker says about its job. All but `progress` and `reading` end it; a `question` asks the user to choose. */
export type Reply =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "reading"; readonly reading: Reading }
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "error" | "question"; readonly message: string };
