/** The table has so many steps to a unit, and reaches from −BELOW to ABOVE. */
const STEPS = 32;
const BELOW = 64;
const ABOVE = 8;

let table: Float64Array | undefined;

/** `Math.exp` to a few roundings. The engine's own is a call into its library, which costs three times as much. */
export function exp(x: number): number {
  if (!(x > -BELOW && x < ABOVE)) return Math.exp(x);
  table ??= tabulated();
  const at = ((x + BELOW) * STEPS + 0.5) | 0;
  const r = x - (at / STEPS - BELOW);
  const square = r * r;
  return (
    table[at] *
    (1 + r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720))))
  );
}

function tabulated(): Float64Array {
  return Float64Array.from({ length: STEPS * (BELOW + ABOVE) + 1 }, (_, at) => Math.exp(at / STEPS - BELOW));
}
