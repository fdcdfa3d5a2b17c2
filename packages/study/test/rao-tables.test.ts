import { expect, test } from "vitest";
import { readRaos } from "../src/response/rao/read-raos.js";

const PERIODS = [25, 16, 12, 9, 7, 4];
const omega = (period) => (2 * Math.PI) / period;
const slope = (period) => ((omega(period) ** 2 / 9.81) * 180) / Math.PI;
const heave = (period, heading = 0) => (1 + heading / 900) / Math.hypot(1 - (9 / period) ** 2, 1.8 / period);
const roll = (period, heading = 0) => heave(period + 2, heading) * slope(period);
const phase = (period) => 7 * period;

/** A line for each period. */
const rows = (cells, separator = ",") =>
  PERIODS.map((period) =>
    cells(period)
      .map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(7)) : cell))
      .join(separator),
  ).join("\n");
const each = (items, block) => items.map(block).join("\n");
const read = (content, options = {}, name = "table.csv") => readRaos({ name, content }, options);

const plain = (period) => [period, heave(period), roll(period)];
const phased = (period, heading = 0) => [
  heave(period, heading),
  phase(period),
  roll(period, heading),
  phase(period),
];
const BOTH = ["Heave m", "Roll deg"];
const HEADINGS = ["Heave m 0", "Roll deg 0", "Heave m 90", "Roll deg 90"];
const HEAVES = ["Heave m 0", "Heave m 90"];
const heaves = (period) => [period, heave(period), heave(period, 90)];

const FORMS = {
  periods: [`Period (s),Heave (m/m),Roll (deg/m)\n${rows(plain)}`, BOTH],
  "hertz, decimal commas and titles": [
    `Barge 300\nDraught;5,5;Depth;40\n\nFrequency [Hz];Heave RAO [m/m];Roll RAO [°/m]\n${rows((t) => [1 / t, heave(t), roll(t)], ";").replaceAll(".", ",")}`,
    BOTH,
  ],
  "wide brackets and capitals": [`PERIOD（S）,Heave（M/M）,Roll（DEG/M）\n${rows(plain)}`, BOTH],
  "units in a second row": [
    `Frequency\tHeave\tRoll\nrad/s\tm/m\tdeg/m\n${rows((t) => [omega(t), heave(t), roll(t)], "\t")}`,
    BOTH,
  ],
  "units in snake case": [
    `omega_rad_s,Heave_m_per_m,Heave_phase_deg,Roll_deg_m,Roll_ph\n${rows((t) => [omega(t), ...phased(t)])}`,
    BOTH,
  ],
  "a commented header between spaces": [
    `# Wave period (s) Heave RAO (m/m) Roll RAO (deg/m)\n${rows(plain, "  ")}`,
    BOTH,
  ],
  "several axes and an index": [
    `,T (s),w (rad/s),Wavelength (m),Heave,Roll (deg/m)\n${rows((t) => [t * 4, t, omega(t), 1.56 * t * t, heave(t), roll(t)])}`,
    BOTH,
  ],
  "an axis before each response": [
    `Period,Heave,Period,Roll (deg/m)\n${rows((t) => [t, heave(t), t, roll(t)])}`,
    BOTH,
  ],
  "phases that only their unit tells": [
    `Period,Heave (m/m),Heave (deg),Roll (deg/m),Roll angle (deg)\n${rows((t) => [t, ...phased(t)])}`,
    BOTH,
  ],
  "phases without a name of their own": [
    `Period,Heave (m/m),Phase,Roll (deg/m),ε (deg)\n${rows((t) => [t, ...phased(t)])}`,
    BOTH,
  ],
  "merged cells, as OrcaFlex shows them": [
    `,Heave,,Roll,\nPeriod (s),Ampl. (m/m),Phase (deg),Ampl. (deg/m),Phase (deg)\n${rows((t) => [t, ...phased(t)])}\nInfinity,,,,`,
    BOTH,
  ],
  "three rows of names": [
    `Period,Heave,,Roll,\n,Amp,Pha,Amp,Pha\ns,m/m,deg,deg/m,deg\n${rows((t) => [t, ...phased(t)])}`,
    BOTH,
  ],
  "real and imaginary parts": [
    `Period,Re(Heave) (m/m),Im(Heave) (m/m),Roll real (deg/m),Roll imag (deg/m)\n${rows((t) => [t, 0.6 * heave(t), -0.8 * heave(t), -roll(t), 0])}`,
    BOTH,
  ],
  squares: [
    `Period,Heave [(m/m)^2],Roll RAO² (deg²/m²)\n${rows((t) => [t, heave(t) ** 2, roll(t) ** 2])}`,
    BOTH,
  ],
  "per wave slope": [
    `Period,Heave (m/m),Roll (deg/deg)\n${rows((t) => [t, heave(t), roll(t) / slope(t)])}`,
    BOTH,
  ],
  "per wave slope, by name": [
    `Period,Heave/A (-),Roll/kA (-)\n${rows((t) => [t, heave(t), roll(t) / slope(t)])}`,
    BOTH,
  ],
  "per wave slope, by a remark": [
    `# Rotations are per unit wave slope\nPeriod,Heave,Roll\n${rows((t) => [t, heave(t), roll(t) / slope(t)])}`,
    BOTH,
  ],
  "per foot": [
    `Period,Heave (m/ft),Roll (deg/ft)\n${rows((t) => [t, 0.3048 * heave(t), 0.3048 * roll(t)])}`,
    BOTH,
  ],
  "periods across the page": [
    `Period (s),${PERIODS}\nHeave (m/m),${PERIODS.map((t) => heave(t))}\nRoll (deg/m),${PERIODS.map((t) => roll(t))}`,
    BOTH,
  ],
  "headings in the names": [`Period (s),Heave 0° (m/m),Heave (m/m) 90 deg\n${rows(heaves)}`, HEAVES],
  "headings as the names, under a title": [
    `Heave RAO (m/m)\nPeriod (s) \\ Heading (deg),0,90\n${rows(heaves)}`,
    HEAVES,
  ],
  "headings under merged names": [
    `Period (s),Heave (m/m),,Roll (deg/m),\n,0,90,0,90\n${rows((t) => [...heaves(t), roll(t), roll(t, 90)])}`,
    HEADINGS,
  ],
  "a block of amplitudes, then one of phases": [
    `Heave amplitude (m/m)\nT (s),0,90\n${rows(heaves)}\n\nHeave phase (deg)\nT (s),0,90\n${rows((t) => [t, phase(t), phase(t)])}`,
    HEAVES,
  ],
  "a column of headings": [
    `Heading (deg),Period (s),Heave (m/m),Roll (deg/m)\n${each([0, 90], (b) => rows((t) => [b, t, heave(t, b), roll(t, b)]))}`,
    HEADINGS,
  ],
  "a block for each heading": [
    each(
      [0, 90],
      (b) =>
        `Heading = ${b} deg\nPeriod (s),Heave (m/m),Roll (deg/m)\n${rows((t) => [t, heave(t, b), roll(t, b)])}\n`,
    ),
    HEADINGS,
  ],
  "blocks under one header": [
    `Period (s);Heave (m/m);Roll (deg/m)\n${each([0, 90], (b) => `Heading;${b}\n${rows((t) => [t, heave(t, b), roll(t, b)], ";")}`)}`,
    HEADINGS,
  ],
  "a row for each value, with its unit": [
    `Response,Unit,Heading,Period,Amplitude,Phase\n${each([0, 90], (b) => `${rows((t) => ["Heave", "m/m", b, t, heave(t, b), -3])}\n${rows((t) => ["Roll", "deg/m", b, t, roll(t, b), 5])}`)}`,
    HEADINGS,
  ],
  Capytaine: [
    `omega,wave_direction,radiating_dof,g,rho,body_name,water_depth,period,wavenumber,RAO\n${each([0, 90], (b) => rows((t) => [omega(t), (b * Math.PI) / 180, "Heave", 9.81, 1025, "barge", "inf", t, 0.1, `(${0.6 * heave(t, b)}-${0.8 * heave(t, b)}j)`]))}`,
    HEAVES,
  ],
  "Capytaine, with its complex values parted": [
    `complex,omega,radiating_dof,RAO\n${rows((t) => ["re", omega(t), "Heave", -0.6 * heave(t)])}\n${rows((t) => ["im", omega(t), "Heave", 0.8 * heave(t)])}`,
    ["Heave m"],
  ],
  HydroStar: [
    `# Project : barge\n#RAOTYPE    :  MOTION\n#COMPONENT  :  3\n#UNIT       :  m/m\n#NBHEADING  2\n#HEADING   0.00   90.00\n#---w(r/s)-------------\n${rows((t) => [omega(t), heave(t), heave(t, 90), phase(t), phase(t)], "  ")}\n#-------\n#ENDFILE`,
    HEAVES,
  ],
  NEMOH: [
    `VARIABLES="w (rad/s)"\n"|Z| (m/m)" "|phi| (deg)"\n"ang(z) (deg)" "ang(phi) (deg)"\n${each([0, 90], (b) => `Zone t="beta =  ${b}.000 deg",I=   6,F=POINT\n${rows((t) => [omega(t), heave(t, b), roll(t, b), phase(t), phase(t)], "  ")}`)}`,
    ["Z m 0", "phi deg 0", "Z m 90", "phi deg 90"],
  ],
  AQWA: [
    `   R.A.O.S-VARIATION WITH WAVE PERIOD/FREQUENCY\n\n PERIOD   FREQ   DIRECTION      Z             RX\n ------   -----  ---------\n (SECS) (RAD/S) (DEGREES)   AMP   PHASE   AMP   PHASE\n\n${each([0, 90], (b) => `${rows((t) => [t, omega(t), t === 25 ? b : "", ...phased(t, b)], "   ")}\n`)}`,
    ["Z m 0", "RX deg 0", "Z m 90", "RX deg 90"],
  ],
  OrcaFlex: [
    `*** OrcaFlex Displacement RAO Start ***\nDraught Transit\n${each([0, 90], (b) => `Direction ${b}\nWP ZA ZP RXA RXP\n${rows((t) => [t, ...phased(t, b)], " ")}`)}\n*** OrcaFlex Displacement RAO End ***`,
    ["Z m 0", "RX deg 0", "Z m 90", "RX deg 90"],
  ],
};

function expectCurves(raos, wanted) {
  expect(raos.map(({ name, unit, heading }) => [name, unit, heading ?? []].flat().join(" ")).sort()).toEqual(
    wanted.toSorted(),
  );
  for (const { unit, heading, frequencies, amplitudes } of raos) {
    expect(frequencies).toEqual(PERIODS.map((period) => expect.closeTo(omega(period), 5)));
    expect(amplitudes).toEqual(
      PERIODS.map((period) => expect.closeTo((unit === "m" ? heave : roll)(period, heading), 4)),
    );
  }
}

test.each(Object.entries(FORMS))("an RAO table is read: %s", async (form, [content, wanted]) => {
  const { raos, warnings } = await read(content, {
    units: /AQWA|^OrcaFlex|NEMOH/.test(form) ? ["deg/m"] : [],
  });
  expectCurves(raos, wanted);
  expect(warnings.map(({ code }) => code)).toEqual(form.includes("slope") ? ["deep-water-assumed"] : []);
});

test("WAMIT's .4 is read once the user has given what it leaves out", async () => {
  const line = (t, mode, value) => [t, 90, mode, value, 90, 0, value];
  const content = ` WAMIT Numeric Output -- Filename  barge.4   1-Jan-2020  10:00:00\n${rows((t) => line(t, 3, heave(t, 90)), "  ")}\n${rows((t) => line(t, 4, roll(t, 90) / slope(t)), "  ")}`;
  await expect(read(content, {}, "barge.4")).rejects.toThrow(/first column is in doubt.*`raoUnits: s`/);
  await expect(read(content, { units: ["s"] }, "barge.4")).rejects.toThrow(
    /"Roll \(-\)" is a rotation without dimension/,
  );
  expectCurves((await read(content, { units: ["s", "deg/deg"] }, "barge.4")).raos, [
    "Heave m 90",
    "Roll deg 90",
  ]);
});

test("a slope is steeper in shallow water", async () => {
  const { raos, warnings } = await read("Period,Pitch (rad/rad)\n100,1\n50,1\n8,1", { depth: 10 });
  expect(raos[0].unit).toBe("rad");
  expect(raos[0].amplitudes[0]).toBeCloseTo(omega(100) / Math.sqrt(98.1), 4);
  expect(warnings).toEqual([]);
});

test("a unit that does not say what it is per is warned of", async () => {
  const { raos, warnings } = await read(
    `Period,Tension (kN),Roll (deg),Acc (m/s^2/m)\n${rows((t) => [t, 1, 2, 3])}`,
  );
  expect(raos.map(({ unit }) => unit)).toEqual(["kN", "deg", "m/s^2"]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"Roll \(deg\)".*wave slope/),
    expect.stringMatching(/what "Tension \(kN\)" is per/),
  ]);
});

test("an angle of its own is a response, and no phase", async () => {
  const { raos } = await read(
    `Period,Tension (kN/m),Tension (deg),Surge,Heel (deg)\n${rows((t) => [t, 1, 2, 3, 4])}`,
  );
  expect(raos.map(({ name, amplitudes }) => `${name} ${amplitudes[0]}`)).toEqual([
    "Tension 1",
    "Surge 3",
    "Heel 4",
  ]);
});

const under = (header) => `${header}\n${rows((t) => [t, heave(t)])}`;
test.each([
  [under("Frequency,Heave"), /axis "Frequency" is in doubt/],
  [under("f (1/s),Heave"), /in doubt/],
  [under("Period (Hz),Heave"), /in doubt/],
  [under("omega (Hz),Heave"), /in doubt/],
  [under("Period (min),Heave"), /in doubt/],
  [under("Encounter frequency (rad/s),Heave"), /not an RAO table/],
  [under("Tz (s),Heave"), /not an RAO table/],
  [under("x,Heave"), /not an RAO table/],
  [rows(plain), /not an RAO table/],
  ["", /not an RAO table/],
  [under("Period,Heave phase (deg)"), /no amplitudes/],
  [under("Period,Heave (dB)"), /not an amplitude/],
  [under("Period,Surge force (kN/m^2)"), /per square/],
  [under("Period,Heave RAO^2 (m/m)"), /called squared/],
  [under("Period,Heave^2 (m/m)"), /called squared/],
  [under("Period,Heave (m2)"), /squared unit/],
  [under("Period,Roll (-)"), /without dimension/],
  [under("Period,Roll per wave slope (deg/m)"), /per wave slope/],
  [under("Period,Re(Heave)"), /only one of its real and imaginary/],
  [`Period,Frequency (Hz),Heave\n${rows((t) => [t, omega(t), 1])}`, /not the same waves/],
  [`Period,Heave,Heave\n${rows((t) => [t, heave(t), phase(t)])}`, /line 2: "Heave" has another value/],
  [`Period,Heave,B\n${rows((t) => [t, heave(t), 10 - t])}`, /never negative/],
  [under("Period,Heave").replace(/\n9,.*/, "\n9,oops"), /line 5: "oops" under "Heave" is not a number/],
  [under("Period,Heave").replace(/\n9,/, "\nnine,"), /line 5: "nine" is no period/],
  [under("Period,Heave").replace(/\n9,.*/, "\n9,NaN"), /line 5: "Heave" has no value/],
  [under("Period,Heave").replace(/\n9,.*/, "\n9"), /line 5: "Heave" has no value/],
  [`Period Heave Sway\n${rows(plain, " ").replace(/\n9 \S+/, "\n9")}`, /line 5: the row has 2 cells/],
  ["Period,Heave\n5,1\n9,2", /at 2 periods/],
  [under("Period,Heave").replace("\n25,", "\n,"), /line 2: the row has no period/],
  [under("Period,Heave\ns,m/m").replace("\n25,", "\nabout 25,"), /line 3: "about 25" is no period/],
  [under("Period,Heave / wave height"), /line 1: .* factor of 2/],
  [`Period,Wave amplitude (m),Heave (m)\n${rows((t) => [t, 2, 2 * heave(t)])}`, /size of the waves/],
])("a table in doubt is refused: %#", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
