// Writes small NetCDF files for tests, from the formats' specifications and with none of the reader's code.
import h5wasm from "h5wasm";

const ARRAYS = {
  i1: Int8Array,
  char: Uint8Array,
  i2: Int16Array,
  i4: Int32Array,
  f4: Float32Array,
  f8: Float64Array,
};
type Type = keyof typeof ARRAYS;
type Numbers = InstanceType<(typeof ARRAYS)[Type]>;
/** A plain number is a double. */
type Attributes = Record<string, string | number | Numbers>;

export interface Described {
  readonly dimensions: Record<string, number>;
  readonly variables: Record<
    string,
    { along: string[]; type?: Type; value: (...indices: number[]) => number; attributes?: Attributes }
  >;
}

function valuesOf(
  { dimensions }: Described,
  { along, type = "f8", value }: Described["variables"][string],
): Numbers {
  const places = along.reduce<number[][]>(
    (all, name) =>
      all.flatMap((place) => Array.from({ length: dimensions[name] }, (_, index) => [...place, index])),
    [[]],
  );
  return new ARRAYS[type](places.map((place) => value(...place)));
}

function bigEndian(numbers: Numbers): Buffer {
  const bytes = Buffer.from(numbers.slice().buffer);
  const size = numbers.BYTES_PER_ELEMENT;
  return size === 1 ? bytes : size === 2 ? bytes.swap16() : size === 4 ? bytes.swap32() : bytes.swap64();
}

const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const sum = (counts: number[]): number => counts.reduce((all, count) => all + count, 0);

/** The header of a classic file. The variables along `unlimited` come last in it, interleaved. */
export function classicHeader({ dimensions, variables }: Described, version = 2, unlimited?: string): Buffer {
  const integer = (value: number, size = 4): Buffer =>
    Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex");
  const count = (value: number): Buffer => integer(value, version === 5 ? 8 : 4);
  const text = (value: string): Buffer[] => [count(Buffer.byteLength(value)), padded(Buffer.from(value))];
  const list = (tag: number, items: Buffer[][]): Buffer[] => [
    integer(items.length && tag),
    count(items.length),
    ...items.flat(),
  ];
  const attribute = ([name, given]: [string, Attributes[string]]): Buffer[] => {
    if (typeof given === "string") return [...text(name), integer(2), ...text(given)];
    const numbers = typeof given === "number" ? Float64Array.of(given) : given;
    const code = Object.values(ARRAYS).findIndex((array) => numbers instanceof array) + 1;
    return [...text(name), integer(code), count(numbers.length), padded(bigEndian(numbers))];
  };
  const stored = Object.entries(variables).sort(([, a], [, b]) =>
    unlimited ? +(a.along[0] === unlimited) - +(b.along[0] === unlimited) : 0,
  );
  const sizes = stored.map(([, { along, type = "f8" }]) => {
    const values = along.reduce((all, name) => all * (name === unlimited ? 1 : dimensions[name]), 1);
    return 4 * Math.ceil((values * ARRAYS[type].BYTES_PER_ELEMENT) / 4);
  });
  const header = (length: number): Buffer =>
    Buffer.concat([
      Buffer.from([67, 68, 70, version]),
      count(unlimited ? dimensions[unlimited] : 0),
      ...list(
        10,
        Object.entries(dimensions).map(([name, size]) => [
          ...text(name),
          count(name === unlimited ? 0 : size),
        ]),
      ),
      ...list(12, []),
      ...list(
        11,
        stored.map(([name, { along, type = "f8", attributes = {} }], at) => [
          ...text(name),
          count(along.length),
          ...along.map((dimension) => count(Object.keys(dimensions).indexOf(dimension))),
          ...list(12, Object.entries(attributes).map(attribute)),
          integer(Object.keys(ARRAYS).indexOf(type) + 1),
          count(sizes[at]),
          integer(length + sum(sizes.slice(0, at)), version === 1 ? 4 : 8),
        ]),
      ),
    ]);
  return header(header(0).length);
}

export function classicFile(described: Described, version = 2, unlimited?: string): Uint8Array {
  const all = Object.values(described.variables).map((variable) => ({
    inRecords: unlimited !== undefined && variable.along[0] === unlimited,
    bytes: bigEndian(valuesOf(described, variable)),
  }));
  const records = unlimited ? described.dimensions[unlimited] : 0;
  const record = (at: number): Buffer[] =>
    all
      .filter(({ inRecords }) => inRecords)
      .map(({ bytes }) =>
        padded(bytes.subarray((at * bytes.length) / records, ((at + 1) * bytes.length) / records)),
      );
  return Buffer.concat([
    classicHeader(described, version, unlimited),
    ...all.filter(({ inRecords }) => !inRecords).map(({ bytes }) => padded(bytes)),
    ...Array.from({ length: records }, (_, at) => record(at)).flat(),
  ]);
}

/** Deflated in chunks of at most 7 places along each dimension but a long one. */
export async function netcdf4File(described: Described): Promise<Uint8Array> {
  const { FS } = await h5wasm.ready;
  const { dimensions, variables } = described;
  const file = new h5wasm.File("written.nc", "w", { track_order: true });
  for (const [name, length] of Object.entries(dimensions)) {
    if (name in variables) continue;
    const bare = file.create_dataset({ name, data: new Float32Array(length) });
    bare.make_scale(`This is a netCDF dimension but not a netCDF variable. ${length}`);
  }
  const datasets = Object.entries(variables).map(([name, variable]) => {
    const shape = variable.along.map((dimension) => dimensions[dimension]);
    const values = valuesOf(described, variable);
    const chunks = shape.map((length) => (length > 1000 ? 1000 : Math.min(length, 7)));
    const dataset = file.create_dataset(
      variable.type === "char"
        ? {
            name,
            shape,
            dtype: "S1",
            data: Array.from(values, (code) => (code ? String.fromCharCode(code) : "")),
          }
        : { name, shape, data: values, ...(shape.length > 0 && { chunks, compression: "gzip" }) },
    );
    for (const [key, value] of Object.entries(variable.attributes ?? {})) {
      dataset.create_attribute(key, typeof value === "number" ? Float64Array.of(value) : value);
    }
    if (name in dimensions) dataset.make_scale(name);
    return { dataset, along: name in dimensions ? [] : variable.along };
  });
  for (const { dataset, along } of datasets)
    for (const [axis, name] of along.entries()) dataset.attach_scale(axis, `/${name}`);
  file.close();
  return FS.readFile("written.nc");
}

/** Three-hourly made-up seas from 2000 on, which rise by a hundredth from each point of the grid to the next. */
export function stormyGrid(steps: number, rows = 2, columns = 2): Described {
  const height = (step: number): number =>
    Math.exp(0.5 + 0.4 * Math.sin(step / 9) + 0.3 * Math.sin(step ** 1.1 / 31) + 0.05 * Math.sin(step ** 2));
  const along = ["time", "latitude", "longitude"];
  return {
    dimensions: { time: steps, latitude: rows, longitude: columns },
    variables: {
      latitude: { along: ["latitude"], value: (row) => 60 - row / 2 },
      longitude: { along: ["longitude"], value: (column) => 359 - column / 2 },
      time: { along: ["time"], value: (step) => 3 * step, attributes: { units: "hours since 2000-01-01" } },
      swh: {
        along,
        type: "f4",
        value: (step, row, column) => height(step) + (row + column) / 100,
        attributes: { units: "m" },
      },
      pp1d: {
        along,
        type: "f4",
        value: (step) => 5 + 2 * Math.sqrt(height(step)) + Math.sin(step ** 1.5),
        attributes: { units: "s" },
      },
    },
  };
}
