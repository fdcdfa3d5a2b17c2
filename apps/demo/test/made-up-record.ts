/** Hourly sea states with storms that last, as CSV. Every 1,000th period is missing. */
export function madeUpRecord(rows: number, names = ["Hs (m)", "Tz (s)"]): string {
  let state = 12345;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const lines = [["time", ...names].join(",")];
  let [storm, swell] = [0, 0];
  for (let row = 0; row < rows; row++) {
    storm = 0.97 * storm + 0.243 * normal();
    swell = 0.9 * swell + 0.436 * normal();
    const height = Math.exp(0.5 + 0.45 * storm);
    const period = Math.exp(1.2 + 0.45 * height ** 0.5 + (0.2 * swell) / (1 + 0.3 * height));
    const wind = (3 + 2.2 * height) * Math.exp(0.12 * normal());
    const cells = [height, period, wind, 10 + normal()]
      .slice(0, names.length)
      .map((value) => value.toFixed(3));
    if (row % 1000 === 999) cells[1] = "";
    lines.push([new Date(Date.UTC(2000, 0, 1, row)).toISOString().slice(0, 16), ...cells].join(","));
  }
  return `${lines.join("\n")}\n`;
}
