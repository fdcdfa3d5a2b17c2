/** Names of one variable, as lower-case words. The first pattern that fits decides. */
const MEANINGS: readonly (readonly [string, RegExp])[] = [
  ["wind direction", /\b(wdir|wd|dwi)\b|\bwind (from )?dir/],
  ["current direction", /\bcurrent (to )?dir/],
  ["peak direction", /\b(pdir|dirp|dp)\b|\bpeak (wave )?dir/],
  ["wave direction", /\b(mwd|mdir|dirm|vmdr)\b|\b(wave|mean) (from )?dir/],
  ["direction", /\b(dir|direction)\b/],
  ["tp", /\b(tp|dpd|pp1d|vtpk|tpeak)\b|\b(peak|dominant)\b.*\bperiod|\bperiod\b.*\b(peak|density maximum)/],
  [
    "tz",
    /\b(tz|tm02|tm2|t02|vtm02|apd|mp2)\b|\bzero ?(up|down)? ?cross|\baverage (wave )?period|second frequency moment/,
  ],
  ["te", /\b(te|tm10|vtm10)\b|\benergy (wave )?period/],
  ["tm01", /\b(tm01|tm1|t01|mp1)\b/],
  ["mean period", /\b(tm|mwp)\b|\bmean (wave )?period/],
  ["hmax", /\bhmax\b|\bmax(imum)?\b.*\bheight/],
  ["mean height", /\bhmean\b|\b(mean|average) (wave )?height/],
  ["hs", /\b(hs|hsig|hm0|hmo|swh|wvht|vhm0)\b|\bsig(nificant)?\b.*\bheight|\bwave ?height/],
  ["gust", /\b(gusts?|gst)\b|\bmax(imum)? wind|\bwind speed max/],
  ["current speed", /\bcurrent (speed|velocity)|^(current|cspd)$/],
  ["wind speed", /\b(wspd|ws|ws\d+m?|uw|u10)\b|\bwind ?(speed|velocity)|^wind$/],
  ["pressure", /^(pres|bar|(air |sea level )?pressure)$/],
];

/** Words that make a variable another one: swell Hs is not Hs, nor is its logarithm. */
const QUALIFIER =
  /\b(swell|wind ?(?:sea|waves?)|minimum|log|ln|log10|std|stdev|error|flag|qc|quality|anomaly|spread|component|eastward|northward|sin|cos)\b/g;

/** The lower-case words of a name. */
export function wordsOf(name: string): string[] {
  return name
    .normalize("NFKC")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/\b([ht])_\{?(s|z|p|e|m0\d?|max)\b/g, "$1$2")
    .split(/[^a-z\d\u00c0-\uffff]+/)
    .filter(Boolean);
}

/** The words that set a variable apart from the plain one, in a fixed order. */
export function qualifiersOf(name: string): string {
  const words = wordsOf(name).join(" ").replace("combined wind waves and swell", "");
  return (words.match(QUALIFIER) ?? [])
    .map((word) => word.replace(/^wind.*/, "windsea"))
    .sort()
    .join(" ");
}

/** What a name stands for, the same for all its synonyms; undefined if it is not known. */
export function meaningOf(name: string): string | undefined {
  const words = wordsOf(name).join(" ");
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0];
}
