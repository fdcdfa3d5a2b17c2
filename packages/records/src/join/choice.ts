import { EnvcontourError, quantityOf, setting, unlessRefused, variableLabel } from "#base";
import { defaultColumns, seaAndWind } from "../columns/default-columns.js";
import { isDirection, matchInFile } from "../columns/match-columns.js";
import { cellsMeaning, preferred, sensesOf } from "../columns/senses.js";
import { enforceLimit } from "../limits.js";
import { flagCells } from "../screening/flags/columns.js";
import type { RecordOptions } from "../types.js";
import { listColumns, quote } from "../wording.js";
import { type Catalogue, storedCells } from "./catalogue.js";
import { type Series, subjectsOf } from "./series.js";

/** The variables of a joined record, as cells of its catalogue. */
interface Choice {
  readonly cells: readonly number[];
  readonly note?: string;
}

/** The wind, or else the only other thing that is measured, of the files that give none of the `taken` cells. */
function furtherVariable(
  catalogue: Catalogue,
  all: readonly Series[],
  taken: readonly number[],
  spokenFor: readonly number[],
): number | undefined {
  const { columns, origins } = catalogue;
  const fileOf = (cell: number): string => all[origins[storedCells(catalogue, cell)[0]].series][0].name;
  const used = taken.map(fileOf);
  const offered = [...columns.keys()].filter(
    (cell) => !used.includes(fileOf(cell)) && !spokenFor.includes(cell),
  );
  const senses = sensesOf(columns);
  const winds = preferred(
    cellsMeaning(senses, "wind speed").filter((cell) => offered.includes(cell)),
    senses,
  );
  if (winds.length > 1) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${catalogue.name}: there are several wind speeds. Choose with ${setting("columns")}, by name or position: ${listColumns(columns, [...taken, ...winds])}.`,
    );
  }
  const kinds = taken.map((cell) => quantityOf(columns[cell])).filter(Boolean);
  const others = offered.filter(
    (cell) =>
      origins[cell] &&
      subjectsOf(all[origins[cell].series][0]).some((subject) => subject.cell === origins[cell].cell) &&
      !isDirection(columns[cell]) &&
      !kinds.includes(quantityOf(columns[cell])),
  );
  return winds[0] ?? (others.length === 1 ? others[0] : undefined);
}

/**
 * The named columns, or else the waves' height and period with the wind of a file that was given beside them.
 * What comes in one file, or in one archive of a provider's, is chosen from as any wide file is.
 */
export function chooseVariables(
  catalogue: Catalogue,
  all: readonly Series[],
  { columns: wanted, findWind, isOneArchive }: RecordOptions & { readonly isOneArchive: boolean },
  otherUses: readonly number[],
): Choice {
  const { columns } = catalogue;
  if (wanted !== undefined) {
    const cells = matchInFile(catalogue, wanted);
    enforceLimit("variables", cells.length, catalogue.name);
    return { cells };
  }
  if (findWind) return seaAndWind(catalogue, [catalogue]);
  const spokenFor = [...flagCells(catalogue), ...otherUses];
  const asOneFile = (): Choice => defaultColumns(catalogue, [catalogue], spokenFor);
  const isOneFile = all.every((series) =>
    series.some(({ name }) => all[0].some((file) => file.name === name)),
  );
  if (isOneFile || (isOneArchive && catalogue.isCatalogue)) return asOneFile();
  const senses = sensesOf(columns);
  const heights = preferred(cellsMeaning(senses, "hs"), senses);
  const waves: Choice | undefined =
    unlessRefused(() => defaultColumns({ ...catalogue, isCatalogue: true }, [catalogue], spokenFor)) ??
    (heights.length === 1 ? { cells: heights } : undefined);
  if (!waves) return asOneFile();
  const further = furtherVariable(catalogue, all, waves.cells, spokenFor);
  if (further === undefined) return waves.note ? waves : asOneFile();
  const cells = [...waves.cells, further];
  const labels = cells.map((cell) => quote(variableLabel(columns[cell])));
  return {
    cells,
    note: `No columns were named, so the variables are ${labels.slice(0, -1).join(", ")} and ${labels.at(-1)}. For others, give ${setting("columns")}.`,
  };
}
