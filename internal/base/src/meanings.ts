/** What a variable is, whatever a provider calls it. */
export type Meaning = (typeof MEANINGS)[number][0];

/** Names of one variable, as lower-case words without accents. The first pattern that fits decides. */
const MEANINGS = [
  [
    "wind direction",
    /\b(wdir|wd|dwi|wnddir|dirv|d\d{2,3})\b|\bwind (from |to )?dir|\bdir.*\b(wind(?! ?(sea|wave))|vi?ento?)\b/,
  ],
  ["current direction", /\b(current|water|water velocity) (from |to )?dir|\b(hcdt|cdir)\b/],
  [
    "peak direction",
    /\b(pdir\d?|dirp|dp|vped|pkdir|dpk)\b|\bpeak (wave )?dir|\bdir.*\b(pico|peak|density maximum)/,
  ],
  [
    "wave direction",
    /\b(mwd\d?|mdir|dirm|vmdr|thq|dmd|th1m|mdww|mdts|swd|wwd)\b|\b(waves?|mean) (from |to )?dir|\bdir.*\b(oleaje|waves?)\b/,
  ],
  ["direction", /\b(dir|direction|direccion|direcao|richtung|retning)\b/],
  ["peak frequency", /\bfp\b|\bpeak (wave )?frequency|\bfrequency at variance spectral density maximum/],
  [
    "tp",
    /\b(tp|dpd|pp1d|vtpk|vtp|r?tpeak|tps|tpsmoo|ptp\d|peakperiode)\b|\b(peak|dominant)\b.*\bperiod|\bperiod[eo]?\b.*\b(peak|pico?|picco|density maximum)\b/,
  ],
  [
    "tz",
    /\b(tz|tm02|tm2|t02|vtm02|vtza|apd|mp2)\b|\bzero ?(up|down)? ?cross|\baverage (wave )?period|second (frequency )?moment/,
  ],
  ["te", /\b(te|tm ?10|tm ?1 0|tmm10|t0m1|vtm10)\b|\benergy (wave )?period|inverse frequency moment/],
  ["tm01", /\b(tm01|tm1|t01|mp1|vtm01|wave ta)\b|first (frequency )?moment/],
  ["mean period", /\b(tm|mwp\d?|mpww|mpts|swp|wwp)\b|\bmean (wave )?period|\bperiod[eo] (medio|moyenne)/],
  ["hmax", /\b(hmax|vzmx|vcmx)\b|\bmax(imum)?\b.*\bheight|\b(altura|hauteur) max/],
  ["mean height", /\b(hmean|vhza)\b|\b(mean|average) (wave )?height/],
  [
    "hs",
    /\b(hs|hsig|hsign|hm0|hmo|swh\d?|wvht|vhm0|vcar|vwh|vavh|vghs|h13|h1 3|shww|shts|wwh|hswell|phs\d)\b|\bsig(nificant)?\b.*\bheight|\bwave ?height|\b(altura|hauteur|altezza) sig|\bsignifi\w+ (wellenhohe|b[oø]lgeh[oø]yde|golfhoogte)/,
  ],
  ["gust", /\b(gusts?|gst|gspd)\b|\bmax(imum)? wind|\bwind speed max/],
  ["current speed", /\bcurrent (speed|velocity)|\bsea water speed|^(current|cspd|hcsp)$/],
  [
    "wind speed",
    /\b(wspd|ws|ws\d+m?|uw|u10|si10)\b|\bwind ?(speed|velocity)|^(wind|ff|velv|w\d{2,3})$|\b(velocidade?|vitesse)\b.*\bvi?ento?\b/,
  ],
  ["pressure", /^(pres|bar|(air |sea level )?pressure)$/],
] as const;

/** Words that make a variable another one: swell Hs is not Hs, nor is its logarithm. */
const QUALIFIER =
  /\b(minimum|log|ln|log10|std|stdev|error|uncertainty|flag|qc|qartod|quality|anomaly|spread|spreading|component|eastward|northward|sin|cos)\b/g;

/** The parts into which a spectrum is divided, as providers write them. */
const PARTS: readonly (readonly [string, RegExp])[] = [
  [
    "swell",
    /\b(swell\d?|sw\d?|hswell|shts|mpts|mdts|swp|swd|swh\d|mw[pd]\d|mar de fondo|(hm0|tm02|dirm) f\d)\b/,
  ],
  [
    "windsea",
    /\b(wind ?(sea|waves?)|ww|shww|mpww|mdww|ww[hpd]|mar de viento|(hm0|tm02|dirm) v)\b|^(?!total\b)\w+ sea$/,
  ],
  ["partition", /\b(partition|part) ?\d+\b|\bp(hs|tp|dir)\d\b/],
];

const BOTH_PARTS = /\bwind ?(sea|waves?)? (and|plus) swell|\bswell (and|plus) wind ?(sea|waves?)?/;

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

function plainText(name: string): string {
  return wordsOf(name).join(" ").normalize("NFD").replace(/\p{M}/gu, "");
}

/** The words that set a variable apart from the plain one of the total sea, in a fixed order. */
export function qualifiersOf(name: string): string {
  // NDBC's SwH is the swell's height, where ERA5's swh is the significant one.
  const words = name === "SwH" ? "swell" : plainText(name).replace(BOTH_PARTS, "");
  const parts = PARTS.flatMap(([part, pattern]) => (pattern.test(words) ? [part] : []));
  return [...(words.match(QUALIFIER) ?? []), ...parts].sort().join(" ");
}

/** What a name stands for, the same for all its synonyms; undefined if it is not known. */
export function meaningOf(name: string): Meaning | undefined {
  const words = plainText(name);
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0];
}
