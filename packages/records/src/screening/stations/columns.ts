import { wordsOf } from "#base";
import type { FileColumn } from "../../columns/file-columns.js";

const PLACE =
  "station|stn|sta|site|location|loc|buoy|platform|mooring|wmo|estaci[oó]n|esta[cç][aã]o|stazione|stasjon|standort|locatie|meetpunt|boya|bou[eé]e|boje|campagne";
const LABEL = "id|identifier|identificatie|name|naam|nom|nombre|code|no|nr|num|number";
const STATION = new RegExp(
  `^((${LABEL}) )?((${PLACE}) ?)+(${LABEL})?$|^(지점|관측소|地点|観測所|站[点名号號]|測站)(명|번호|番号|名)?$`,
);
/** These may as well number the rows, or name storms or deployments. */
const PERHAPS_STATION = new RegExp(
  `^((grid ?)?point|node|cell|member|place|position|area|label)? ?(${LABEL})?$`,
);
const COORDINATES = [/^(lat|latitude?|breite)\b/, /^(lon|lng|longitude?|l[aä]nge)\b|^long( deg| e|$)/];

/** Whether a column's name says that it names the station, or that it may. */
export function namesStation({ name, kind, standardName }: FileColumn): "surely" | "perhaps" | undefined {
  const words = wordsOf(name).join(" ");
  if (kind === "time") return undefined;
  if (STATION.test(words || name) || /^platform_(name|id)$/.test(standardName ?? "")) return "surely";
  return words !== "" && PERHAPS_STATION.test(words) ? "perhaps" : undefined;
}

/** The cells of the latitude and the longitude, if a file has both. */
export function positionCells(columns: readonly FileColumn[]): number[] {
  const cells = COORDINATES.map((pattern) =>
    columns.findIndex(
      ({ name, kind, flag }) =>
        kind === "number" && !flag && pattern.test(wordsOf(name).join(" ")) && !/qc|flag/i.test(name),
    ),
  );
  return cells.includes(-1) ? [] : cells;
}
