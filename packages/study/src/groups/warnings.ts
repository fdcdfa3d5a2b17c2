import type { Contour, GroupSummary } from "@envcontour/contours";
import type { Warning } from "#base";
import { lacksText } from "#text";

/** Of the record as a whole, so that the whole record's own says it for the groups too. */
const SHARED = ["long-extrapolation", "binned-variable", "bootstrap-short-record", "few-resamples"];
/** These keep their codes. The others get a prefix, which tells them from the whole record's own. */
const WEIGHTY = ["not-for-design", "beyond-whole-record", "contour-crossed"];
/** More groups than this are counted. The report's table of groups names them. */
const MOST_NAMED = 6;

/**
 * One warning for each kind that the groups have, naming them, since twelve groups would otherwise bury the whole
 * record's. Each contour keeps its own in full. `known` are the whole record's.
 */
export function groupWarnings(
  summaries: readonly GroupSummary[],
  contours: readonly Contour[],
  known: readonly Warning[],
  wholeContours: readonly Contour[],
): Warning[] {
  const isNews = ({ code, message }: Warning, { returnPeriod }: Contour): boolean =>
    code === "not-for-design"
      ? !wholeContours.some(
          (whole) => whole.returnPeriod === returnPeriod && whole.warnings.some((own) => own.code === code),
        )
      : !known.some((own) => own.code === code && (SHARED.includes(code) || own.message === message));
  // The largest contour speaks for its kind.
  const found = contours
    .toSorted((a, b) => b.meanWidth - a.meanWidth)
    .flatMap((contour) =>
      contour.warnings
        .filter((warning) => isNews(warning, contour))
        .map((warning) => ({ ...warning, contour })),
    );
  const named = (labels: readonly string[]): string =>
    labels.length === summaries.length && labels.length > 2
      ? `Every ${summaries[0].kind}`
      : labels.length > MOST_NAMED
        ? `${labels.length} of the ${summaries.length} ${summaries[0].kind}s`
        : labels.join(", ");
  const kinds = [...new Set(found.map(({ code }) => code))].map((code): Warning => {
    const own = found.filter((warning) => warning.code === code);
    const labels = summaries
      .map(({ label }) => label)
      .filter((label) => own.some(({ contour }) => contour.group?.label === label));
    const [{ message, contour }] = own;
    const first = contours.filter(({ group }) => group?.label === contour.group?.label);
    const period = first.every(({ warnings }) => warnings.some((other) => other.message === message))
      ? ""
      : `${contour.returnPeriod}-year`;
    const isAlike = own.every((other) => other.message === message);
    const isExample = labels.length > 1 && !isAlike;
    const about = [
      isExample ? `${named(labels)}; for example ${contour.group?.label}` : named(labels),
      period,
    ];
    return {
      code: WEIGHTY.includes(code) ? code : `in-group-${code}`,
      message: `${about.filter(Boolean).join(", ")}: ${message}`,
    };
  });
  const lacking = lacksText(summaries);
  const message = `Some groups lack a contour: ${lacking}. That does not show them to be calm. Use wider groups, or the whole record's contour there.`;
  return [...(lacking ? [{ code: "group-without-contour", message }] : []), ...kinds];
}
