import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import type { MetoceanRecord, TablePreview } from "@envcontour/records";
import type { OutputFile, Progress, Section } from "@envcontour/study";

/** A finished job, with all that the page shows of it and offers to save. */
export interface View {
  readonly result: Result;
  readonly title: string;
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  readonly scene: Scene;
  readonly files: readonly OutputFile[];
  /** In milliseconds, without loading and reading. A stored result has none. */
  readonly timing?: { readonly solver: number; readonly total: number };
}

/** What is known of a record so far. It is sent early, since it helps most when the job then fails. */
export interface Reading {
  readonly preview: TablePreview;
  readonly record?: Pick<MetoceanRecord, "variables" | "report" | "stateDurationHours">;
}

/** What the worker says about its job. `view` and `error` end it. */
export type Reply =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "reading"; readonly reading: Reading }
  | { readonly kind: "view"; readonly view: View }
  | { readonly kind: "error"; readonly message: string };
