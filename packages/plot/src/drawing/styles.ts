import type { Attributes } from "./markup.js";

/** Colours of the parts that are not data series. */
export const INK = { text: "#1c2430", muted: "#566070", grid: "#e7eaee", alert: "#b2182b" } as const;

/** Okabe and Ito's colour-blind-safe palette, without its yellow, which is faint on white. */
export const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000", "#d55e00"] as const;

/** Dash patterns; the first is a solid line. */
export const DASHES = [undefined, "8 4", "2 3", "10 3 2 3", "4 4", "9 3 2 3 2 3", "16 4", "2 7"] as const;

/** These methods keep their colour from one picture to the next. */
const KNOWN_METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/** Widths by method, where dashes are taken by the return periods. */
const METHOD_WIDTHS = [2.6, 1.6, 2.1, 1.2];

/** How a line looks. */
export interface LineStyle {
  readonly colour: string;
  readonly width: number;
  readonly dash?: string;
}

/** The attributes that draw a line in a style. */
export function stroke({ colour, width, dash }: LineStyle): Attributes {
  return { fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dash };
}

/** The attributes that fill a band so that grid and data show through. */
export function bandFill(colour: string): Attributes {
  return { fill: colour, "fill-opacity": 0.18, "fill-rule": "evenodd" };
}

/**
 * One style for each contour. Contours of one method differ in colour and dash. Among several methods,
 * colour and width tell the method, and the dash tells its contours apart (or the methods, if each has one).
 */
export function contourStyles(
  contours: readonly { method: string; dashed?: boolean; faint?: boolean; colour?: number }[],
): LineStyle[] {
  const methods = [...new Set(contours.map(({ method }) => method))];
  const freeColours = COLOURS.filter((_, index) => !methods.includes(KNOWN_METHODS[index]));
  const unknown = methods.filter((method) => !KNOWN_METHODS.includes(method));
  const taken = new Set<string>();
  return contours.map(({ method, dashed, faint, colour: place }, index) => {
    if (faint) return { colour: INK.muted, width: 1 };
    const known = KNOWN_METHODS.indexOf(method);
    let colour = COLOURS[known] ?? freeColours[unknown.indexOf(method) % freeColours.length];
    if (methods.length === 1) colour = COLOURS[(Math.max(0, known) + index) % COLOURS.length];
    if (place !== undefined) colour = COLOURS[place % COLOURS.length];
    const rank = contours.slice(0, index).filter((other) => other.method === method).length;
    const choices = dashed === undefined ? DASHES : dashed ? DASHES.slice(1) : DASHES.slice(0, 1);
    const first = methods.length === contours.length ? Math.max(0, index - (dashed ? 1 : 0)) : rank;
    const inTurn = choices.map((_, step) => choices[(first + step) % choices.length]);
    const dash =
      inTurn[
        Math.max(
          0,
          inTurn.findIndex((choice) => !taken.has(colour + choice)),
        )
      ];
    taken.add(colour + dash);
    const byMethod = methods.length > 1 && methods.length < contours.length;
    const width = byMethod ? METHOD_WIDTHS[methods.indexOf(method) % METHOD_WIDTHS.length] : 2;
    return { colour, dash, width };
  });
}
