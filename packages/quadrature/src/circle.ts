import { exactZero, type Quadrature } from "./quadrature.js";

/** `count` evenly spaced directions of one weight, counter-clockwise from the first axis (Section 8). */
export function circleRule(count: number, weight: number): Quadrature {
  const directions = Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [exactZero(Math.cos(angle)), exactZero(Math.sin(angle))];
  });
  return {
    directions,
    weights: directions.map(() => weight),
    // The first term multiplies L in Definition 3.6 and the second max |f|, so the larger covers both.
    accuracy: Math.max(Math.PI / (2 * count), Math.abs(1 - count * weight)),
    dispersion: 2 * Math.sin(Math.PI / (2 * count)),
  };
}
