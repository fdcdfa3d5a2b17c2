import type { Points } from "#base";

/** Unrelated irrational numbers, so that two directions hardly ever share a key. */
const MIXING = [1, Math.SQRT2, Math.PI / 2, Math.LN10];
const KEY_STEPS = 2 ** 40;
const KEY_BITS = 2 ** 30 - 1;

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
    const wanted: Entry<Value>[] = [];
    const missing = new Set<Entry<Value>>();
    const awaited = new Set<Promise<unknown>>();
    for (let i = 0; i < directions.length; i++) {
      const entry = this.entryOf(directions[i]);
      wanted.push(entry);
      if (!entry.ready) missing.add(entry);
      else if (entry.value === undefined) awaited.add(entry.ready);
    }
    if (missing.size > 0) awaited.add(this.fetch([...missing], find));
    await Promise.all(awaited);
    return wanted.map(({ value }) => value as Value);
  }

  private fetch(
    missing: readonly Entry<Value>[],
    find: (missing: Points) => Promise<Value[]>,
  ): Promise<void> {
    const ready = find(missing.map(({ direction }) => direction)).then(
      (values) => {
        for (let i = 0; i < missing.length; i++) missing[i].value = values[i];
      },
      (error: unknown) => {
        for (const entry of missing) entry.ready = undefined;
        throw error;
      },
    );
    for (const entry of missing) entry.ready = ready;
    return ready;
  }

  private entryOf(direction: readonly number[]): Entry<Value> {
    let key = 0;
    for (let d = 0; d < direction.length; d++) key += direction[d] * MIXING[d % MIXING.length];
    // A small whole number needs no room of its own in the map.
    key = (key * KEY_STEPS) & KEY_BITS;
    const first = this.entries.get(key);
    for (let entry = first; entry; entry = entry.next) if (isSame(entry.direction, direction)) return entry;
    const entry = { direction: direction.slice(), next: first, value: undefined, ready: undefined };
    this.entries.set(key, entry);
    return entry;
  }
}

function isSame(one: readonly number[], other: readonly number[]): boolean {
  for (let d = 0; d < one.length; d++) if (one[d] !== other[d]) return false;
  return one.length === other.length;
}
