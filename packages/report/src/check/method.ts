import type { Block } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import type { CheckResult } from "./result.js";

const SEARCHES: Readonly<Record<string, string>> = {
  "all-directions": "All directions are covered, by a proof.",
  "dense-grid":
    "The directions are a dense grid, those of the contour's own faces, and a search around the weakest of them. That is a close check, and no proof.",
};

export function checkMethod({ source, settings, scope }: CheckResult): Block[] {
  return methodBlocks({ source, settings }, [
    `The check. Each weighted sum stands for a direction, and for a structure that fails when the sum passes some level. The checked contour is valid if it reaches the required value in every direction. It need not enclose the minimal contour, since other valid shapes exist. ${SEARCHES[scope] ?? "Only the listed directions are known."}`,
    `A shortfall is the shortest move that closes the gap${source.kind === "table" ? "" : ", with each variable measured in its own scale, by default its standard deviation"}. Each direction belongs to the nearest side.`,
  ]);
}
