import { SaxesParser } from "saxes";
import { expect } from "vitest";

export interface Node {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
  text: string;
}

/** Parses strictly as XML; anything ill-formed throws. */
export function parse(svg: string): Node {
  const stack: Node[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const node = { name, attributes, children: [], text: "" };
    stack[stack.length - 1].children.push(node);
    stack.push(node);
  });
  parser.on("text", (text) => {
    stack[stack.length - 1].text += text;
  });
  parser.on("closetag", () => stack.pop());
  parser.write(svg).close();
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  return stack[0].children[0];
}

export function descendants(node: Node): Node[] {
  return node.children.flatMap((child) => [child, ...descendants(child)]);
}

export function having(node: Node, attribute: string, value?: string): Node[] {
  return descendants(node).filter(
    ({ attributes }) => attribute in attributes && (value === undefined || attributes[attribute] === value),
  );
}

export function texts(node: Node): string[] {
  return descendants(node).flatMap(({ name, text }) => (name === "text" ? [text] : []));
}

export function numbers(node: Node, attribute: string): number[] {
  return node.attributes[attribute].split(" ").map(Number);
}

/** The pixel of a point, by the mapping that the README gives. */
export function pixelOf(panel: Node, point: readonly number[]): number[] {
  const [left, top, width, height] = numbers(panel, "data-plot");
  const [x, y] = ["x", "y"].map((axis, index) => {
    const scale = panel.attributes[`data-${axis}-scale`] === "log" ? Math.log10 : Number;
    const [low, high] = numbers(panel, `data-${axis}-range`).map((end) => scale(end));
    return (scale(point[index]) - low) / (high - low);
  });
  return [left + x * width, top + (1 - y) * height];
}

/** The absolute positions that a path moves or draws to. */
export function corners(path: Node): number[][] {
  return [...path.attributes.d.matchAll(/[ML](-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);
}

export function expectAt(panel: Node, drawn: number[][], points: readonly (readonly number[])[]): void {
  expect(drawn).toHaveLength(points.length);
  points.forEach((point, index) => {
    const [x, y] = pixelOf(panel, point);
    expect(Math.hypot(drawn[index][0] - x, drawn[index][1] - y)).toBeLessThan(0.1);
  });
}

/** The area that a path encloses, in the units of linear axes. */
export function areaOf(panel: Node, path: Node): number {
  const ring = corners(path);
  const twice = ring.reduce((sum, [x, y], index) => {
    const next = ring[(index + 1) % ring.length];
    return sum + x * next[1] - y * next[0];
  }, 0);
  const [origin, unit] = [pixelOf(panel, [0, 0]), pixelOf(panel, [1, 1])];
  return Math.abs(twice / 2 / (unit[0] - origin[0]) / (unit[1] - origin[1]));
}

/** Uniform numbers in (0, 1) from Park and Miller's generator. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
