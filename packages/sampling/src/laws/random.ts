import { refuse } from "#base";

/**
 * A source of uniform random numbers.
 *
 * @example
 * const exponential = (random: RandomStream): number => -Math.log(random.next());
 */
export interface RandomStream {
  /** The next number, strictly between 0 and 1. */
  next(): number;
}

const WORD = 2 ** 32;

/** A bijection of 32-bit words in which each input bit moves every output bit (MurmurHash3's finaliser). */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Refuses what cannot be a seed or a stream's number. */
export function checkSeed(value: number, what = "seed"): void {
  if (!Number.isSafeInteger(value)) {
    refuse(`The ${what} is ${value}. Give a whole number within ±2^53.`);
  }
}

/**
 * The generator xoshiro128** (Blackman and Vigna), which gives the leading 32 bits of each number.
 * The other 20 are a hash of its position, so a number that is only compared needs just its word.
 */
export class WordStream {
  private readonly state: Int32Array;
  private readonly key: number;

  constructor(seed: number, stream: number) {
    const state = Int32Array.of(seed, Math.floor(seed / WORD), stream, Math.floor(stream / WORD));
    // Each step can be undone, so no two pairs of seed and stream share a state.
    for (let step = 0; step < 16; step++) {
      state[step & 3] = scramble(state[step & 3] + state[(step + 3) & 3] + Math.imul(step + 1, 0x9e3779b9));
    }
    this.state = state;
    this.key = scramble(state[0] ^ state[2]);
  }

  /** Writes the next `count` words. */
  fill(words: Int32Array, count: number): void {
    const state = this.state;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < count; i++) {
      const product = Math.imul(b, 5);
      words[i] = Math.imul((product << 7) | (product >>> 25), 9);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** The number that the word at a position begins. It is an odd multiple of 2^−53, so 1 − u is exact. */
  uniform(word: number, position: number): number {
    const low = scramble(word ^ scramble(this.key + position)) >>> 12;
    return ((word >>> 0) + (low + 0.5) / 0x100000) / WORD;
  }
}

const BUFFERED_WORDS = 256;

class UniformStream implements RandomStream {
  private readonly words = new Int32Array(BUFFERED_WORDS);
  private position = 0;

  constructor(private readonly source: WordStream) {}

  next(): number {
    const position = this.position;
    const at = position & (BUFFERED_WORDS - 1);
    if (at === 0) this.source.fill(this.words, BUFFERED_WORDS);
    this.position = (position + 1) | 0;
    return this.source.uniform(this.words[at], position);
  }
}

/**
 * Uniform numbers that are the same on every machine. Each `stream` of a seed is independent of the others.
 * Not for cryptography.
 *
 * @example
 * const random = randomStream(1);
 * random.next();
 */
export function randomStream(seed: number, stream = 0): RandomStream {
  checkSeed(seed);
  checkSeed(stream, "stream number");
  return new UniformStream(new WordStream(seed, stream));
}
