/** The positions of the keys, which must not be NaN, in ascending order of the keys; among equals, in their own. */
export function ascendingOrder(keys: Float64Array): Int32Array {
  // Sorting the keys alone needs no comparator, which costs more than finding each of them again.
  const sorted = keys.slice().sort();
  const taken = new Int32Array(keys.length);
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const first = firstAtLeast(sorted, keys[i]);
    order[first + taken[first]++] = i;
  }
  return order;
}

/** The position of the first of some ascending values that is not below `key`, or their number. */
export function firstAtLeast(sorted: Float64Array, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of some ascending values are at most `value`. */
export function countUpTo(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
