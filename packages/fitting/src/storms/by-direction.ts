import type { Points } from "#base";

/** Unrelated irrational numbers, so that two directions hardly ever share a key. */
const MIXING = [1, Math.SQRT2, Math.PI / 2, Math.LN10];

interface Entry<Value> {
  readonly direction: readonly number[];
  /** Another direction with the same key. */
  readonly next?: Entry<Value>;
  value?: Value;
  /** Settles once `value` is there. */
  ready?: Promise<unknown>;
}

/** Values that are found once for each direction, also when they are asked for again before they have come. */
export class ByDirection<Value> {
  private readonly entries = new Map<number, Entry<Value>>();

  /** `find` is given the directions that nobody has asked for yet. */
  async get(directions: Points, find: (missing: Points) => Promise<Value[]>): Promise<Value[]> {
    const wanted = directions.map((direction) => this.entryOf(direction));
    const missing = [...new Set(wanted.filter(({ ready }) => !ready))];
    if (missing.length > 0) {
      const ready = find(missing.map(({ direction }) => direction)).then(
        (values) => {
          for (const [i, entry] of missing.entries()) entry.value = values[i];
        },
        (error: unknown) => {
          for (const entry of missing) entry.ready = undefined;
          throw error;
        },
      );
      for (const entry of missing) entry.ready = ready;
    }
    await Promise.all(new Set(wanted.map(({ ready }) => ready)));
    return wanted.map(({ value }) => value as Value);
  }

  private entryOf(direction: readonly number[]): Entry<Value> {
    let key = 0;
    for (let d = 0; d < direction.length; d++) key += direction[d] * MIXING[d % MIXING.length];
    const first = this.entries.get(key);
    for (let entry = first; entry; entry = entry.next)
      if (
        entry.direction.length === direction.length &&
        entry.direction.every((part, d) => part === direction[d])
      )
        return entry;
    const entry = { direction: [...direction], next: first, value: undefined, ready: undefined };
    this.entries.set(key, entry);
    return entry;
  }
}
