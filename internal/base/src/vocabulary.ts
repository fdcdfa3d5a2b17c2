// The names that wave models, data centres and engineers give their variables, as `plainWords` writes them.
// Chinese, Japanese and Korean have no word boundaries, so their words stand outside `\b`.

const DIRECTION = /\bdir(n|ec\w+|ezione)?\b|(richtung|retning|richting)\b|[方波浪風风流]向|[방파풍유]향/;
/** A period of waves, and not the time over which something was measured. */
const PERIOD =
  /(?<!(return|sampling|averaging|measurement|recording|height (over|during|in|for) .*) )\b(period|wpd|perpw)\b|period[eo]\b|[周週]期|주기/;
const FREQUENCY = /\b(freq|frecuencia|omega)\b|frequen(cy|z|ce|tie|cia)\b|frekvens|ω|周波数|频率|頻率|주파수/;
/** A height of waves, and not of the tide or of an anemometer. */
const HEIGHT =
  /^(?=.*\b(waves?|sea(?! (level|surface))|swell|sig\w*|rms|h1|oleaje|olas?|ondas?|houle|vagues?)\b).*\b(height|ht|hgt|altura|hauteur|altezza)\b|(wave ?height|wellenhohe|b[oø]lgeh[oø][yj]de|golfhoogte|vaghojd)\b|[波浪]高|파고/;
const HEIGHT_WORD = /\b(height|altura|hauteur|altezza)\b/;
const HS_CODE =
  /\b(hs|hsig|hsign|hm0|hmo|swh\d?|wvht|vhm0|vcar|vwh|vavh|vghs|h13d?|h1 3|h33|wh sig|htsgw|shww|shts|wwh|wvhgt|hswell|hswe|phs\d|hspt\d+)\b/;
const PERIOD_CODE = /\b(t[zpe]|tm ?(0?[12]|10)|t0[12]|t0m1)\b/;

/** The wind speed's codes. After a height or a period, as in `Hs_ws`, such a code stands for the wind sea. */
const WIND_CODE =
  /(?<!\b(hs|hm0|t[pz]|tm\d+) )\b((wspd|ws)(\d+m?[a-z]{0,3})?|uw|(u|si)\d{2,3}(m[a-z]{0,3})?|[uv] ?hub|windshd|wind spd|vel ?v|vv md)\b/;
/** Words that are the wind speed only alone, or with its height and its unit. */
const PLAIN_WIND =
  /^(wind|ff|w(?=\d\d))( ?(at|hub|height|\d{2,3}|m|mps|k[mp]+|kn|kts?|knots|[sh] 1|[sh]|bft)){0,7}$/;

const PEAK = /\b(peak|dominant|pi(c|co|cco))\b|p(eak|iek)period|峰|ピーク|卓越|첨두|피크/;
const LARGEST = /\b(max|maxim\w+|highest|largest|longest|hmax|hoogste)\b|最[大高]|최[대고]/;
const MEAN = /\b(mean|average|avg|medi[ao]|moyenne|mittlere|gemiddelde|midlere)\b|平均|평균/;
const SIGNIFICANT =
  /\bsig(n|nif\w*)?\b|\b1 3\b|\b((highest|one) third|tiers)\b|有[義义效効]|示性|三分之一|유의/;
/** The mean of a smaller share of the highest waves than a third, or a height that a share of them exceeds. */
const RARER = /\b1 (10|20|50|100)\b|\b(tenth|percent|dixieme)\b|十分之一/;
const WIND = /\b(wind(?! ?(sea|wave|and swell))|vi?ento?)\b|\bwind(richt|retn)|\bvindretn|[風风]向|풍향/;

/** Marks a name that says less than its meaning, so that a fuller one does not contradict it. */
export const VAGUE = /^/;

/**
 * Each quantity's variables, with the patterns that a name must all fit. The first row that fits decides, so a near
 * name stands before the one that it resembles. A row without a meaning tells the quantity alone.
 */
export const VOCABULARY = [
  ["direction", "wind direction", /\b(wdir|wd|dwi|wnddir|dir ?v|dv md|d\d{2,3}|windrtg|winddir)\b/],
  ["direction", "wind direction", DIRECTION, WIND],
  [
    "direction",
    "current direction",
    /\b(current|water|water velocity) (from |to )?dir|\b(hcdt|cdir)\b|stroomricht|流向|유향/,
  ],
  ["direction", "peak direction", /\b(pdir\d?|(dir|dmd) ?p|p dir|dp|vped|pkdir|dpk|thetap)\b/],
  ["direction", "peak direction", DIRECTION, PEAK],
  [
    "direction",
    "wave direction",
    /\b(mwd\d?|mdir|dir ?m|vmdr|vmd|dirpw|thq|dmd|th1m|th0|thetam|mdww|mdts|swd|wwd)\b/,
  ],
  [
    "direction",
    "wave direction",
    DIRECTION,
    /\b(waves?|mean|media|oleaje)\b|golfricht|wellenricht|[波浪]向|파향/,
  ],
  ["direction", "direction", DIRECTION, VAGUE],
  ["direction", undefined, /\b(heading|bearing)\b/],

  [
    "speed",
    "gust",
    /\b(gusts?|gst|gspd|windstoot)\b|\bmax(imum)? wind(?! ?(sea|wave))|\b(wind (speed|spd)|wspd|ws)\w*( \d\w*| m)* max|\bmax (wspd|ws)|(最大|瞬[間间])[風风]速|[陣阵][風风]|(최대|순간) ?풍속|돌풍/,
  ],
  [
    "speed",
    "current speed",
    /\bcurrent (speed|velocity)|\bsea water speed|^(current|cspd|hcsp)$|stroomsnelheid|流速|유속/,
  ],
  ["speed", "wind speed", WIND_CODE],
  ["speed", "wind speed", PLAIN_WIND],
  [
    "speed",
    "wind speed",
    /\b[wv]ind ?(speed|velocity|snelheid|geschwindigkeit|hastighet)|\b(velocidade?|vitesse)\b.*\bvi?ento?\b|[風风]速|풍속/,
  ],

  // The height of the waves in a band of periods or frequencies.
  ["height", "other height", /^(h(1012|1214|1417|1721|2125|2530)|sh10|hte3|hig)$|\bother height\b/],
  [
    "height",
    "other height",
    /\b(height|hs|hm0|golfhoogte)\b.*\b(periods|with (a |wave )?period|frequencies|(low|high) frequency|band|infra ?gravity|ig|[lh]f|\d+s? (to )?\d+ ?(s|sec|seconds|m?hz))\b/,
  ],
  [
    "height",
    "other height",
    /\b(infra ?gravity|ig|(low|high) frequency|(long|short) period|band)\b.*\b(height|hs|hm0)\b/,
  ],

  [
    "period",
    "other period",
    /\b(th?maxd?|t hmax|vtmx|vtzm|th?1 10|th?110d?|vt110|r(tm ?\d+|tmm10|per))\b|\bother period\b/,
  ],
  ["period", "other period", PERIOD, RARER],
  ["period", "t13", /\b(th?1 3|th?13d?|th?sig|vavt)\b/],
  ["period", "t13", PERIOD, SIGNIFICANT],
  ["period", "other period", PERIOD, LARGEST],
  ["period", "other period", PERIOD_CODE, LARGEST],
  ["period", "tp", /\b(tp|dpd|pp1d|vtpk|vtp|r?tpeak|rtp|tps|tpsmoo|ptp\d|tppt\d+)\b/],
  ["period", "tp", PERIOD, PEAK],
  ["period", "other period", /\b(relative|intrinsic|encounter|crest)\b.*\bperiod\b/],
  ["period", "tz", /\b(tz|tm ?02|tm2|t02|tm0 2|vtm02|vtza|apd|mp2|tavgd|pt02c?\d|p2(ww|ps))\b/],
  [
    "period",
    "tz",
    PERIOD,
    /\b(zero ?(up|down)?|up|down) ?cross|\b(second|2nd) (\w+ )?moment|\bmoments? 0 2\b|\bm2\b|[跨过過]零|零[切上]|ゼロ|영점/,
  ],
  ["period", "te", /\b(te|tm ?10|tm ?1 0|tmm10|tm?0m1|vtm10|ptm10c?\d)\b/],
  [
    "period",
    "te",
    PERIOD,
    /\benerg(y|ie|ia|etique)|\binverse (\w+ )?moment|\bmoments? 1 0\b|\bm 1\b|能量|エネルギー|에너지/,
  ],
  ["period", "tm01", /\b(tm ?01|tm1|t01|mp1|vtm01|wave ta|pt01c?\d|p1(ww|ps))\b/],
  ["period", "tm01", PERIOD, /\b(first|1st) (\w+ )?moment|\bmoments? 0 1\b|\bm1\b/],
  ["period", "tz", /\bzero ?(up|down)? ?cross(ing)?$/],
  ["period", "tz", /^(?!generic).*\baverage (wave )?(period|wpd)/, VAGUE],
  ["period", "mean period", /\b(tm|tm0 1|tmean|tavg|vgta|mwp\d?|mpww|mpts|swp|wwp)\b/, VAGUE],
  ["period", "mean period", PERIOD, MEAN, VAGUE],
  ["period", "period", /^((wave |golf|wellen)?period[eo]?|perpw|파?주기|波?浪?[周週]期)$/, VAGUE],
  ["period", undefined, PERIOD],

  [undefined, "peak frequency", /\b(fp|fpeak)\b|^(omega|ω) ?p$/],
  // KMA's WP and NORA3's fpI are periods.
  [undefined, "peak frequency", /^(wp|fpi)$/, VAGUE],
  [undefined, "peak frequency", FREQUENCY, PEAK],
  [undefined, "tz frequency", /\bfm?02\b|^(omega|ω) ?z$/],
  [undefined, "tz frequency", /^[fw]z$/, VAGUE],
  [undefined, "tz frequency", FREQUENCY, /\bzero ?(up|down)? ?cross|\bsecond (\w+ )?moment/],
  [undefined, "te frequency", /\b(f0m1|fm ?10)\b|\benergy (wave )?frequency/],
  [undefined, "tm01 frequency", /\bfm?01\b/],
  [undefined, "mean frequency", /\b(mean|average) (\w+ )?frequency|^(fm|fmean)$/, VAGUE],

  [
    "height",
    "other height",
    /\b(h1 (10|20|50|100)|h1?10d?|vh110|hcmax[ed]?|vmxl|vmnl)\b|\b(crest|trough) (height|depth)/,
  ],
  ["height", "other height", HEIGHT, RARER],
  ["height", "rms height", /\bhrmsd?\b/],
  ["height", "rms height", HEIGHT, /\brms\b|\broot mean square|均方根/],
  // The largest Hs of a day is no single wave's height.
  ["height", "other height", HS_CODE, /\b(max|maximum)\b/],
  ["height", "other height", HEIGHT, /\b(max|maximum)\b/, /\bsig(n|nif\w*)?\b/],
  ["height", "other height", HEIGHT, /(最[大高]|최[대고]) ?(有[義义效効]|示性|유의)/],
  ["height", "hmax", /\b(hmax[de]?|wh max|vzmx|vcmx|vemh)\b/],
  ["height", "hs", HS_CODE],
  ["height", "hs", HEIGHT, SIGNIFICANT],
  ["height", "hmax", HEIGHT, LARGEST],
  ["height", "hmax", HEIGHT_WORD, /\bmax/],
  ["height", "other height", HEIGHT, /\b(peak|individual|single|breaking|breaker|median)\b/],
  ["height", "mean height", /\b(hmean|havg|wh ave|hmoy|vhza)\b|\b(mean|average) height/],
  ["height", "mean height", HEIGHT, MEAN],
  ["height", "hs", /\bwave ?height\b|(wellenhohe|b[oø]lgeh[oø][yj]de|golfhoogte)\b|[波浪]高|파고/, VAGUE],
  ["height", undefined, /\bswell height\b|^height$/],

  ["speed", undefined, /\bspeed\b/],
  [undefined, "pressure", /^(pres|bar|(air |sea level )?pressure)$/],
] as const;

/** Words that make a variable another one: the spread of Hs is not Hs, nor is its logarithm. */
export const QUALIFIER =
  /\b(minimum|(?<!\d )min|log|ln|log10|std|stdev|sd|deviation|error|bias(?! (corr|adj))|uncertainty|percentile|flag|qc|qartod|quality|anomaly|diff|difference|residual|spread|spreading|component|eastward|northward|zonal|meridional|(?<=wind speed )[uvxy]|sin|cos)\b/g;

/** Words of variables that may be negative or are no measurements, whose names only resemble a quantity's. */
export const SIGNED =
  /\b(log|ln|log10|anomaly|bias(?! (corr|adj))|change|diff|difference|delta|residual|error|component|eastward|northward|east|north|zonal|meridional|(?<=wind speed )[uvxy]|vertical|tide|tidal|surge|(?<!above (mean )?sea )level|surface height|sin|cos|spread|spreading|flag|qc)\b/;

/** Names that are also those of other things: a wind component, a grain size. */
export const UNSURE = /^(u\d+|d\d+|dp|wd|current)$/;

/** The parts into which a spectrum is divided, as providers write them. */
export const PARTS: readonly (readonly [string, RegExp])[] = [
  [
    "swell",
    /\b(swell\d?|sw\d?|hswell|hswe|shts|mpts|mdts|p[12]ps|swp|swd|swh\d|mw[pd]\d|mar de fondo|deining|d[uø]nn?[iu]ng|(hm0|tm02|dir ?m) f\d)\b|[涌湧]|うねり|너울/,
  ],
  [
    "windsea",
    /\b(wind ?(sea|waves?)|ww|shww|mpww|mdww|p[12]ww|ww[hpd]|mar de viento|mer du vent|(hm0|tm02|dir ?m) v|wvhgt|(hs|hm0|t[pz]|tm\d+) (wind|wnd|ws))\b|^(?!total\b)\w+ sea$|[風风][浪波]|풍[랑파]/,
  ],
  [
    "partition",
    /\b(partition|part) ?\d+\b|\bpartition\b|\bp(hs|tp|dir|t0[12]c?|tm10c?)\d\b|\b(hs|tp)pt\d+\b/,
  ],
];

/** Both parts together are the total sea. */
export const BOTH_PARTS =
  /\b(wind ?(seas?|waves?)?|seas?) (and |plus )?swell( waves?)?|\bswell (and |plus )(wind ?(seas?|waves?)?|seas?)/;
