import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import type { MetoceanRecord, TablePreview } from "@envcontour/records";
import type { Outcome, OutputFile, Progress, Section } from "@envcontour/study";

/** A record's rows with their times, to name the storm under the pointer. */
export type DatedRows = Required<Pick<MetoceanRecord, "variables" | "points" | "times" | "suspects">>;

/** The verdict, picture and main tables of a whole source, or of one of its groups. */
export interface Panel {
  /** In the menu of groups. */
  readonly label: string;
  readonly title: string;
  /** What must be read before any number. */
  readonly alarms: readonly string[];
  readonly verdict: readonly string[];
  readonly sections: readonly Section[];
  /** Without one, the main picture's file is shown. */
  readonly scene?: Scene;
}

/** A finished job, with all that the page shows of it and offers to save. */
export interface View {
  /** Only a study of contours has one. */
  readonly result?: Result;
  /** Tells one source from another. */
  readonly subject: string;
  /** The first is shown until another is chosen. */
  readonly panels: readonly Panel[];
  /** Whether an audit or a validation went against its contour. */
  readonly hasFailed?: boolean;
  readonly causes: Outcome<unknown>["causes"];
  /** The findings that are folded away. */
  readonly details: readonly Section[];
  /** Lines for a POSIX shell that repeat the job. A stored result has none. */
  readonly commands: readonly string[];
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
