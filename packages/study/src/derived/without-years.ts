import type { Group } from "@envcontour/contours";
import { yearFolds } from "@envcontour/fitting";
import { calendarTime } from "#base";
import { yearsLabel } from "#text";
import { groupRows, knownRows, type Timed } from "../groups/rows.js";
import type { Settings } from "../settings/declarations.js";
import type { RecordSource } from "../sources/record.js";
import { adjusted } from "./adjusted.js";
import { groupSources } from "./group.js";
import { rowsWhere } from "./rows-where.js";

/** Some years of a record or of its group, and the source that the other years are. */
export interface Fold {
  readonly firstYear: number;
  readonly lastYear: number;
  readonly unseen: Timed;
  /** Made when it is asked for, since all folds' rows together are several times the record. */
  training(): RecordSource;
}

/** The runs of years to leave out in turn. A group's are cut from the whole record, which tells how long each was watched. */
export function foldsOf(
  read: RecordSource,
  group: Group | undefined,
  options: { readonly folds?: number; readonly settings: Settings },
): Fold[] {
  const source = adjusted(read, options.settings);
  const known = knownRows(source.record, group?.kind ?? "month");
  return yearFolds(known, options).flatMap(({ firstYear, lastYear }): Fold[] => {
    const [start, end] = [firstYear, lastYear + 1].map((year) => new Date(0).setUTCFullYear(year));
    const years = (inside: boolean): Timed =>
      rowsWhere(known, (row) => {
        const time = calendarTime(known, known.times[row]);
        return (time >= start && time < end) === inside;
      });
    const unseen = group ? groupRows(years(true), group).record : years(true);
    const training = (): RecordSource => {
      const rest = {
        ...source,
        name: `${source.name} without ${yearsLabel({ firstYear, lastYear })}`,
        record: years(false),
      };
      const derived = { from: source, ...source.derived, framedBy: source.record.points };
      return group ? groupSources({ ...rest, derived }, [group], options.settings)[0] : rest;
    };
    return unseen.times.length > 0 ? [{ firstYear, lastYear, unseen, training }] : [];
  });
}
