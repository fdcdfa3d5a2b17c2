/** A file as lines of text, whatever it was packed in. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
}
