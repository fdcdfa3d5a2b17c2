/** ∫ weight(ω) S(ω) dω for a JONSWAP sea, by the midpoint rule on a fine grid: slow, and shares nothing with the package. */
export function integrate({ hs, tp, gamma }, weight, steps = 20_000) {
  const peak = (2 * Math.PI) / tp;
  let [sum, whole] = [0, 0];
  const [from, to] = [Math.log(0.3), Math.log(300)];
  for (let i = 0; i < steps; i++) {
    const x = Math.exp(from + ((to - from) * (i + 0.5)) / steps);
    const width = x < 1 ? 0.07 : 0.09;
    const density =
      x ** -4 * Math.exp(-1.25 / x ** 4) * gamma ** Math.exp(-((x - 1) ** 2) / (2 * width ** 2));
    sum += density * weight(x * peak);
    whole += density;
  }
  return ((hs / 4) ** 2 * sum) / whole;
}
