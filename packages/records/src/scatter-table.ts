import { unpackFile } from "./containers/source.js";
import type { RecordFile, RecordOptions, ScatterTable, TableOptions } from "./types.js";

/**
 * Reads a scatter table of counts or shares, with classes as ranges or centres and either variable down the side.
 * Undefined if the file holds none, as a record does not.
 *
 * @example
 * const content = "Hs (m) \\ Tz (s),4-6,6-8,8-10\n0-1,50,20,3\n1-2,11,40,9\n2-3,,7,4\n";
 * (await readScatterTable({ name: "scatter.csv", content }))?.total; // 144
 */
export async function readScatterTable(
  file: RecordFile,
  options: TableOptions & Pick<RecordOptions, "units"> = {},
): Promise<ScatterTable | undefined> {
  const { contents } = await unpackFile(file, options);
  if (contents.length > 1 || !("text" in contents[0])) return undefined;
  const grid = (await import("./scatter/grid.js")).findGrid(contents[0].text);
  return grid && (await import("./scatter/table.js")).tableOf(grid, options);
}
