/** A growing list of whole numbers, in a typed array. */
export class IntList {
  values = new Int32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** A copy of the list, which is then emptied. */
  take(): Int32Array {
    const copy = this.values.slice(0, this.length);
    this.length = 0;
    return copy;
  }
}
