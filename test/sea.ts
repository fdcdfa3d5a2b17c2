import { seeded } from "./random.ts";

/** A made-up hourly record as CSV: correlated storms with a winter peak, a period and a wind that follow the height. */
export function seaRecord({ years = 4, seed = 1, header = "time,Hs (m),Tz (s)", wind = false } = {}) {
  const random = seeded(seed);
  const lines = [wind ? `${header},Wind speed (m/s)` : header];
  const state = [0, 0, 0];
  for (let hour = 0; hour < years * 8766; hour++) {
    for (const d of [0, 1, 2]) state[d] = 0.97 * state[d] + 0.243 * random.normal();
    const height = Math.exp(0.5 + 0.45 * state[0] + 0.2 * Math.cos((2 * Math.PI * hour) / 8766));
    const values = [
      height,
      (3.5 + 2.2 * Math.sqrt(height)) * Math.exp(0.1 * state[1]),
      (2 + 3 * height) * Math.exp(0.2 * state[2]),
    ];
    lines.push(
      [
        new Date(Date.UTC(2001, 0, 1, hour)).toISOString(),
        ...values.slice(0, wind ? 3 : 2).map((value) => value.toFixed(3)),
      ].join(),
    );
  }
  return `${lines.join("\n")}\n`;
}
