import type { Group } from "@envcontour/contours";
import { yearFolds } from "@envcontour/fitting";
import { groupRows, knownRows, type Timed } from "../groups/rows.js";
import type { RecordSource } from "../sources/record.js";
import { rowsWhere } from "../sources/rows-where.js";

/** Some years of a record or of its group, and the source that the other years are. */
export interface Trial {
  readonly firstYear: number;
  readonly lastYear: number;
  readonly unseen: ReturnType<typeof yearFolds>[number]["unseen"];
  training(): Pick<RecordSource, "record" | "whole">;
}

/** The runs of years to leave out in turn. A group's are cut from the whole record, which tells how long each was watched. */
export function trialsOf(
  { record }: RecordSource,
  group: Group | undefined,
  options: { readonly folds?: number },
): Trial[] {
  const known = knownRows(record, group?.kind ?? "month");
  return yearFolds(known, options).flatMap((fold): Trial[] => {
    const { firstYear, lastYear, unseen } = fold;
    if (!group)
      return [{ firstYear, lastYear, unseen, training: () => ({ record: { ...record, ...fold.training } }) }];
    const [first, last] = [unseen.times[0], unseen.times[unseen.times.length - 1]];
    const years = (inside: boolean): Timed =>
      rowsWhere(known, (row) => (known.times[row] >= first && known.times[row] <= last) === inside);
    const own = groupRows(years(true), group).record;
    const training: Trial["training"] = () => {
      const { record: rows, share } = groupRows(years(false), group);
      return { record: rows, whole: { record, share } };
    };
    return own.times.length > 0 ? [{ firstYear, lastYear, unseen: own, training }] : [];
  });
}
