/** A copy with as much room again. */
export function doubled<T extends Float64Array | Int32Array>(array: T, Kind: new (length: number) => T): T {
  const larger = new Kind(2 * array.length);
  larger.set(array);
  return larger;
}
