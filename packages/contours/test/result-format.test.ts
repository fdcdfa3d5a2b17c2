import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { randomStream } from "@envcontour/sampling";
import { Ajv } from "ajv";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import modelSchema from "../../sampling/model.schema.json";
import schema from "../result.schema.json";
import { EnvcontourError, parseResult } from "../src/index.js";

const ajv = new Ajv({ strict: true }).addSchema(schema, "result").addSchema(modelSchema, "model");
// The schema allows fields of later releases. This copy does not, so it finds a field that the schema lacks.
ajv.addSchema(
  JSON.parse(JSON.stringify(schema), (key, value) =>
    value?.properties && key !== "source" ? { ...value, additionalProperties: false } : value,
  ),
  "closed",
);

const faults = (name: string, json: unknown) => (ajv.validate(name, json) ? [] : ajv.errors);

function opens(json: unknown): boolean {
  try {
    parseResult(json);
    return true;
  } catch (error) {
    if (error instanceof EnvcontourError) return false;
    throw error;
  }
}

// These files stand for users' stored results. Add to them, and never change or remove one.
const fixtures = new URL("./fixtures/", import.meta.url);
const stored = readdirSync(fixtures).filter((name) => /^result-v\d.*\.json$/.test(name));
const fixture = (name: string) => JSON.parse(readFileSync(new URL(name, fixtures), "utf8"));

describe("stored results", () => {
  test.each(stored)("%s opens whole", (name) => {
    expect(parseResult(fixture(name))).toEqual(fixture(name));
    expect(faults("closed", fixture(name))).toEqual([]);
  });

  test("cover every field of a contour and of its certificate", () => {
    const contours = stored.flatMap((name) => parseResult(fixture(name)).contours);
    const fields = (objects: object[]) => new Set(objects.flatMap(Object.keys));
    expect(fields(contours)).toEqual(fields([schema.definitions.contour.properties]));
    expect(fields(contours.map(({ certificate }) => certificate))).toEqual(
      fields([schema.definitions.certificate.properties]),
    );
  });

  test("keep the fields that a later release adds", () => {
    const later = { ...fixture("result-v1-2d.json"), addedLater: [1] };
    later.contours[0].certificate.addedLater = true;
    expect(parseResult(structuredClone(later))).toEqual(later);
    expect(faults("result", later)).toEqual([]);
  });

  test("are refused in a newer format, whatever else they hold", () => {
    for (const newer of [{ ...fixture("result-v1-2d.json"), formatVersion: 2 }, { formatVersion: 2 }]) {
      expect(() => parseResult(newer)).toThrow(
        expect.objectContaining({
          code: "unsupported-version",
          message: expect.stringMatching(/2.*Upgrade/),
        }),
      );
      expect(faults("result", newer)).not.toEqual([]);
    }
  });
});

/** Every field of a value, and the first entry of every list, with what holds it. */
function* places(holder: unknown, path = ""): Generator<[Record<string, unknown>, string, string]> {
  if (typeof holder !== "object" || holder === null) return;
  const fields = holder as Record<string, unknown>;
  const isShortened = Array.isArray(holder) && path !== "/contours";
  for (const key of Object.keys(fields).slice(0, isShortened ? 1 : undefined)) {
    yield [fields, key, `${path}/${key}`];
    yield* places(fields[key], `${path}/${key}`);
  }
}

test.each(stored)("the schema and parseResult agree on each damaged copy of %s", (name) => {
  const json = fixture(name);
  const disagreements: string[] = [];
  let refused = 0;
  for (const [holder, key, path] of places(json)) {
    const original = holder[key];
    for (const damage of [undefined, null, "text", -1, 0, 0.5, true, {}]) {
      holder[key] = damage;
      const accepted = opens(json);
      if (!accepted) refused++;
      if (accepted !== ajv.validate("result", json))
        disagreements.push(`${path} = ${JSON.stringify(damage)}`);
    }
    holder[key] = original;
  }
  expect(disagreements).toEqual([]);
  expect(refused).toBeGreaterThan(100);
});

describe("what the built command prints", () => {
  const command = fileURLToPath(new URL("../../../apps/cli/dist/main.js", import.meta.url));
  let folder: string;

  /** Four made-up years of three-hourly states, with a memory of about a day. */
  function madeUpRecord(): string {
    const random = randomStream(7);
    const normal = () => Math.sqrt(-2 * Math.log(random.next())) * Math.cos(2 * Math.PI * random.next());
    let state = 0;
    const rows = Array.from({ length: 4 * 2922 }, (_, row) => {
      state = 0.9 * state + Math.sqrt(1 - 0.9 ** 2) * normal();
      const height = Math.exp(0.4 + 0.45 * state);
      const period = (3 + 2.2 * Math.sqrt(height)) * Math.exp(0.08 * normal());
      const time = new Date(Date.UTC(2001, 0, 1, 3 * row)).toISOString();
      return `${time},${height.toFixed(3)},${period.toFixed(3)}`;
    });
    return ["time,Hs (m),Tz (s)", ...rows].join("\n");
  }

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "envcontour-"));
    writeFileSync(join(folder, "record.csv"), madeUpRecord());
    writeFileSync(join(folder, "table.csv"), "angle,requirement\n0,1\n45,2\n90,1\n180,1\n270,1\n");
    writeFileSync(join(folder, "empty.csv"), "angle,requirement\n0,-2\n90,1\n180,1\n270,1\n");
    writeFileSync(join(folder, "wide.csv"), "Hs,Tz\n0,0\n60,0\n60,60\n0,60\n");
    writeFileSync(join(folder, "narrow.csv"), "Hs,Tz\n1,5\n2,5\n2,6\n1,6\n");
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function printed(line: string): unknown {
    const args = [command, ...line.split(" "), "--json"];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    expect(stdout, stderr).not.toBe("");
    return JSON.parse(stdout);
  }

  const model = "huseby-2015 --return-period 1 --state-duration 3h";
  const methods = schema.definitions.method.enum.join(",");

  test.each([
    "solve table.csv --method minimal,naive",
    "solve empty.csv --method minimal,naive --backend js",
    `model ${model} --directions 24 --method ${methods}`,
    "model vanem-2019 --probability 0.01 --directions 24 --set outer --samples 20000 --method minimal,naive,iform,isorm",
    "record record.csv --return-period 1,5 --directions 24 --bootstrap 40 --method minimal,naive",
    "record record.csv --probability 0.01 --directions 24 --tail empirical",
  ])("is a result for: %s", (line) => {
    const json = printed(line);
    expect(faults("closed", json)).toEqual([]);
    expect(parseResult(json).contours.length).toBeGreaterThan(0);
  });

  test.each([
    [`check wide.csv --model ${model} --directions 24`, "closed#/definitions/check"],
    ["check narrow.csv --record record.csv --return-period 1 --directions 24", "closed#/definitions/check"],
    [`converge --model ${model} --directions 12,24`, "closed#/definitions/convergence"],
    ["validate record.csv --return-period 1 --directions 24 --folds 2", "closed#/definitions/validation"],
    ["fit record.csv --structure dnv-hs-tz", "model"],
  ])("has its own schema for: %s", (line, name) => {
    const json = printed(line);
    expect(faults(name, json)).toEqual([]);
    expect(opens(json)).toBe(false);
  });
});
