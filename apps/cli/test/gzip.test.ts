import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { gzipSync as fflateGzip } from "fflate";
import { afterAll, expect, test } from "vitest";
import { unpackFile } from "../../../packages/records/src/containers/source.ts";
import { seeded } from "../../../test/random.ts";
import { readInput } from "../src/inputs.ts";

const folder = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(folder, { recursive: true }));

const random = seeded(1952);
const below = (count) => Math.floor(count * random.uniform());
const pick = (choices) => choices[below(choices.length)];
const REFUSED = "refused";

/** The text that the library finds, which the command must find too, with its shortcut through zlib. */
async function read(content) {
  const path = join(folder, "sea.gz");
  writeFileSync(path, content);
  const [library, command] = await Promise.all(
    [{ name: path, content }, await readInput(path)].map((file) =>
      unpackFile(file, {}).then(
        ({ contents }) => Buffer.from(contents[0].text.bytes).toString("latin1"),
        (error) => (error.code === "invalid-data" && /damaged/.test(error.message) ? REFUSED : error),
      ),
    ),
  );
  expect(command).toEqual(library);
  return library;
}

/** Rows, long runs, far repeats and rare letters: between them, every kind of length, distance and code. */
function text(size) {
  let made = "";
  while (made.length < size)
    made += pick([
      () => `${random.normal().toFixed(below(6))},${below(1000)}\n`,
      () => String.fromCharCode(32 + Math.min(94, Math.floor(-4 * Math.log(random.uniform())))),
      () => "9".repeat(below(20) ? below(9) : below(600)),
      () => made.slice(below(made.length)).slice(0, below(20) ? below(20) : below(300)),
    ])();
  return made.slice(0, size);
}

/** A member with any of the header's optional fields. Its checksums are zlib's. */
function member(content) {
  if (below(6) === 0) return Buffer.from(fflateGzip(Buffer.from(content), { mtime: 1e12 }));
  const flags = pick([0, below(32)]);
  const header = Buffer.concat([
    Buffer.of(0x1f, 0x8b, 8, flags, 0, 0, 0, 0, 0, 3),
    Buffer.from(flags & 4 ? "\x06\0BC\x02\0\0\0" : ""),
    Buffer.from(flags & 8 ? "sea.csv\0" : ""),
    Buffer.from(flags & 16 ? "\x1f\x8b\x08\0" : "", "latin1"),
  ]);
  const strategy = pick([0, 0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE]);
  return Buffer.concat([
    header,
    gzipSync(header).subarray(-8, flags & 2 ? -6 : -8),
    deflateRawSync(content, { level: pick([0, 1, 6, 9]), memLevel: pick([1, 8]), strategy }),
    gzipSync(content).subarray(-8),
  ]);
}

/** A file of several members, with the text that precedes each place where it may soundly end. */
function archive(sizes) {
  let [content, whole] = [Buffer.alloc(0), ""];
  const ends = new Map();
  for (let count = 1 + below(3); count > 0; count--) {
    const part = text(pick(sizes));
    const padding = Buffer.from(pick(["", "", "\0", "\0".repeat(below(20)), "\r\n"]));
    content = Buffer.concat([content, member(part), padding]);
    whole += part;
    for (let short = 0; short <= padding.length; short++) ends.set(content.length - short, whole);
  }
  return { content, whole, ends };
}

test("members of every kind are read whole, whatever padding follows them", async () => {
  for (let trial = 0; trial < 150; trial++) {
    const { content, whole } = archive([0, 1, 300, 5000, trial < 20 ? 100_000 : 50]);
    expect(await read(content)).toBe(whole);
  }
});

test("a file that is cut short is refused, unless it ends where a member does", async () => {
  for (let trial = 0; trial < 8; trial++) {
    const { content, ends } = archive([0, 30, 120]);
    for (let length = 2; length < content.length; length++)
      expect(await read(content.subarray(0, length))).toBe(ends.get(length) ?? REFUSED);
  }
});

test("with any one byte changed, a file gives all of its text or is refused", async () => {
  const found = [];
  for (let trial = 0; trial < 8; trial++) {
    const { content, whole } = archive([30, 200]);
    // Without its first two bytes it is no gzip file.
    for (let at = 2; at < content.length; at++) {
      const changed = Buffer.from(content);
      changed[at] = pick([0, below(256), changed[at] ^ (1 << below(8))]);
      found.push(await read(changed));
      expect([whole, REFUSED]).toContain(found.at(-1));
    }
  }
  expect(found.filter((one) => one === REFUSED).length).toBeGreaterThan(found.length / 2);
});

test("a member as long as the first does not hide behind padding or a lost signature", async () => {
  const [first, second] = ["hs\n1\n2\n", "3\n4\n55\n"].map((part) => gzipSync(part));
  expect(await read(Buffer.concat([first, Buffer.alloc(512), second]))).toBe("hs\n1\n2\n3\n4\n55\n");
  expect(await read(Buffer.concat([first, Buffer.of(0), second.subarray(1)]))).toBe(REFUSED);
});

test("a file that was compressed twice is read", async () => {
  expect(await read(gzipSync(gzipSync("hs\n1\n")))).toBe("hs\n1\n");
});
