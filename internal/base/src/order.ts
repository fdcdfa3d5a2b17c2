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

function firstAtLeast(sorted: Float64Array, key: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
