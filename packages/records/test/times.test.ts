import { describe, expect, it } from "vitest";
import { readRecord } from "../src/index.js";
import {
  codes,
  csv,
  expectError,
  expectStates,
  HOUR,
  iso,
  read,
  START,
  seeded,
  skipped,
  states,
} from "./series.js";

const steps = (from: number, count: number, step: number): number[] =>
  Array.from({ length: count }, (_, at) => from + at * step);

function spell(time: number, pattern: string, offsetHours = 0): string {
  const date = new Date(time + offsetHours * HOUR);
  const [YYYY, MM, DD, hh, mm, ss] = date.toISOString().split(/\D/);
  const fields: Record<string, string | number> = {
    ...{ YYYY, MM, DD, hh, mm, ss, YY: YYYY.slice(2), M1: +MM, D1: +DD, h1: +hh, hm: +(hh + mm) },
    h2: +hh % 12 || 12,
    AP: +hh < 12 ? "AM" : "PM",
    Mon: date.toUTCString().slice(8, 11),
    Day: date.toUTCString().slice(0, 3),
    unix: time / 1000,
    millis: time,
    serial: (time / 86_400_000 + 25_569).toFixed(6),
    since: (time - Date.UTC(1900, 0, 1)) / HOUR,
  };
  return pattern.replace(
    /YYYY|YY|MM|DD|Mon|Day|millis|since|unix|serial|hh|mm|ss|[MDh][12]|hm|AP/g,
    (key) => `${fields[key]}`,
  );
}

const rows = states(steps(0, 200, 5));
const file = (header: string, pattern: string, offset = 0, list = rows, sign = ";"): string =>
  [header && [header, "hs", "tz"], ...list.map(({ time, hs, tz }) => [spell(time, pattern, offset), hs, tz])]
    .map((cells) => (cells ? cells.join(sign) : ""))
    .join("\n");

describe("spellings of time", () => {
  it.each<[string, string, number?]>([
    ["time", "YYYY-MM-DD-hh"],
    ["time", "YYYY-MM-DD hh:mm"],
    ["time", "YYYY-MM-DDThh:mm:ss.000Z"],
    ["time", "YYYY-MM-DDThh:mm:ss+05:30", 5.5],
    ["time", "YYYY-MM-DD hh:mm-04:00", -4],
    ["time", "YYYY-MM-DD hh:mm:ss -0800", -8],
    ["time", "YYYY-MM-DD hh:mm:ss+01", 1],
    ["time", "YYYY-MM-DD hh:mm UTC+2", 2],
    ["time", "YYYY-MM-DD_hh:mm:ss"],
    ["time", "YYYY-MM-DD-hh-mm"],
    ["time", "YYYY/M1/D1 h1:mm"],
    ["time", "DD.MM.YYYY hh:mm"],
    ["time", "DD/MM/YY hh:mm"],
    ["time", "M1/D1/YYYY h2:mm:ss AP"],
    ["time", "DD-Mon-YYYY hh:mm:ss"],
    ["time", "Day, DD Mon YYYY hh:mm:ss GMT"],
    ["time", "Mon D1, YYYY h2:mm AP"],
    ["time", "YYYYMMDDhh"],
    ["time", "YYYYMMDDhhmm"],
    ["time", "YYYYMMDDThhmmssZ"],
    ["timestamp", "unix"],
    ["time", "millis"],
    ["date", "serial"],
    ["time (hours since 1900-01-01 00:00:00)", "since"],
    ["date;time", "DD/MM/YYYY;hh:mm"],
    ["time;date", "hh:mm:ss;YYYY-MM-DD"],
    ["date;hour", "YYYY-MM-DD;h1"],
    ["date;hour;minute", "YYYY-MM-DD;h1;mm"],
    ["date;time", "YYYYMMDD;hm"],
    ["Year;Month;Day;Hour", "YYYY;M1;D1;h1"],
    ["day;month;year;time", "D1;Mon;YYYY;hh:mm"],
    ["", "YYYY;M1;D1;h1"],
    ["", "YYYYMMDDhh"],
  ])("%s: %s", async (header, pattern, offset) => {
    const record = await read(file(header, pattern, offset));
    expectStates(record, rows);
    expect([record.stateDurationHours, codes(record)]).toEqual([5, ["coarse-interval"]]);
  });

  it.each(["M1/D1/YYYY h2:mm AP", "D1 Mon YYYY hh:mm", "YYYY-MM-DD hh:mm:ss +0000"])(
    "between spaces: %s",
    async (pattern) => {
      expectStates(await read(file("time", pattern, 0, rows, " "), { columns: [2, 3] }), rows);
      expectStates(await read(file("", pattern, 0, rows, " ")), rows);
    },
  );

  it("agrees with Date from 1850 to 2150", async () => {
    const random = seeded(2);
    const list = states(
      steps(-170 * 8766, 3000, 876).map((hour) => hour + Math.floor(random() * 3e6) / 3600),
    );
    for (const row of list) row.time = Math.round(row.time / 1000) * 1000;
    expectStates(await read(csv(list)), list);
    expectStates(await read(file("time", "D1 Mon YYYY h2:mm:ss AP", 0, list)), list);
  });

  it("asks where day and month could be either way round", async () => {
    const early = rows.slice(0, 40);
    const text = file("time", "DD/MM/YYYY hh:mm", 0, early);
    await expectError(read(text), "ambiguous-input", /line 7: "02\/01\/2020".*`dateOrder: dmy`/);
    expectStates(await read(text, { dateOrder: "dmy" }), early);
    expectStates(await read(text.replace("time", "time (DD/MM/YYYY)")), early);
    const later = file("time", "DD/MM/YYYY hh:mm", 0, rows.slice(40));
    expectStates(await readRecord([text, later].map((content) => ({ name: "f", content }))), rows);
  });

  it("refuses mixed orders, a wrong order, and a leading two-digit year", async () => {
    const text = file("time", "DD/MM/YYYY hh:mm");
    await expectError(read(`${text}\n03/25/2020 00:00;1;5`), "ambiguous-input", /line 202.*month first/);
    await expectError(read(text, { dateOrder: "mdy" }), "ambiguous-input", /day first/);
    await expectError(read(file("time", "YY-MM-DD hh:mm")), "ambiguous-input", /two-digit year/);
  });

  it("says when a time column cannot be read", async () => {
    const record = await read("time,hs,tz\n0,1,5\n3,2,6\n", { stateDurationHours: 3 });
    expect(record).toMatchObject({ points: { dimension: 2 }, observedHours: 6 });
    expect(record.times).toBeUndefined();
    expect(codes(record)).toEqual(["no-timestamps"]);
  });
});

describe("order and repeats", () => {
  it("sorts shuffled rows and drops repeats", async () => {
    const random = seeded(3);
    const shuffled = [...rows, ...rows.slice(20, 50)]
      .map((row) => ({ row, key: random() }))
      .sort((a, b) => a.key - b.key);
    const record = await read(csv(shuffled.map(({ row }) => row)));
    expectStates(record, rows);
    expect(skipped(record)).toEqual({ "repeated timestamp": 30 });
    expect(codes(record)).toEqual(["coarse-interval"]);
  });

  it("keeps the first complete row of those that conflict, and warns", async () => {
    const [header, ...lines] = csv([...rows, { ...rows[3], hs: 4.44 }]).split("\n");
    const record = await read([header, `${iso(START)},NaN,5`, ...lines].join("\n"));
    expectStates(record, rows);
    expect(record.warnings).toEqual([
      { code: "conflicting-timestamps", message: expect.stringMatching(/line 203 .* line 6 /) },
      expect.objectContaining({ code: "coarse-interval" }),
    ]);
  });
});

describe("durations", () => {
  it.each([0.05, 0.3, 0.6])("does not count gaps when a share %f of the rows is lost", async (share) => {
    for (let seed = 1; seed <= 5; seed++) {
      const random = seeded(seed);
      const hours = steps(0, 3000, 1).filter((hour) => random() > share && (hour < 900 || hour > 1500));
      const record = await read(csv(states(hours)));
      expect(record).toMatchObject({ stateDurationHours: 1, observedHours: hours.length });
      expect(record.durations).toBeUndefined();
    }
  });

  it("weights rows by their own interval where that changes", async () => {
    const hours = [...steps(0, 300, 3), ...steps(900, 400, 1), ...steps(2000, 500, 0.5)];
    const record = await read(csv(states(hours)));
    expect([...(record.durations ?? [])]).toEqual(
      hours.map((hour) => (hour < 900 ? 3 : hour < 2000 ? 1 : 0.5)),
    );
    expect(record).toMatchObject({ stateDurationHours: 3, observedHours: 900 + 400 + 250 });
    expect(codes(record)).toEqual(["changing-interval"]);
  });

  it("finds the change among lost rows", async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = seeded(seed);
      const hours = [...steps(0, 1000, 3), ...steps(3000, 4000, 1)].filter(() => random() > 0.15);
      const covered = hours.reduce((sum, hour) => sum + (hour < 3000 ? 3 : 1), 0);
      expect(Math.abs(((await read(csv(states(hours)))).observedHours ?? 0) - covered)).toBeLessThanOrEqual(
        6,
      );
    }
  });

  it("looks past jitter and a shift of the reporting minute", async () => {
    const random = seeded(4);
    const hours = steps(0, 600, 1).map(
      (hour) => hour + (hour > 300 ? 50 : 0) / 60 + Math.floor(random() * 3) / 60,
    );
    const record = await read(csv(states(hours)));
    expect(record).toMatchObject({ stateDurationHours: 1, observedHours: 600, warnings: [] });
  });

  it("shares the hour between two rows that are ten minutes apart", async () => {
    const record = await read(csv(states(steps(0, 200, 1).flatMap((hour) => [hour, hour + 1 / 6]))));
    expect(record).toMatchObject({ stateDurationHours: 0.5, observedHours: 200, warnings: [] });
  });

  it("does not let extra rows in storms count as extra time", async () => {
    const extra = steps(50, 9, 50).flatMap((hour) => steps(hour + 1 / 6, 5, 1 / 6));
    const record = await read(csv(states([...steps(0, 500, 1), ...extra])));
    expect(record.observedHours).toBeCloseTo(500, 6);
    expect(codes(record)).toEqual(["irregular-interval"]);
  });

  it("takes one row a day amid hourly ones for gaps", async () => {
    const record = await read(csv(states([...steps(0, 500, 1), ...steps(500, 30, 24)])));
    expect(record).toMatchObject({ stateDurationHours: 1, observedHours: 530 });
  });

  it("keeps the observed time true when another state duration is given", async () => {
    const record = await read(csv(states(100)), { stateDurationHours: 3 });
    expect(record).toMatchObject({ stateDurationHours: 3, observedHours: 100 });
    expect(codes(record)).toEqual(["state-duration-differs"]);
  });
});
