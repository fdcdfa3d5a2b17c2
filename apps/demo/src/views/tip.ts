import { element } from "../dom.js";

/** A label that follows the pointer over a picture, with a dot on what it describes. */
export class Tip {
  private readonly dot = element("div", { class: "hover-dot", hidden: "" });
  private readonly text = element("div", { class: "hover-tip", hidden: "" });

  constructor(host: HTMLElement) {
    host.append(this.dot, this.text);
  }

  hide(): void {
    this.dot.hidden = true;
    this.text.hidden = true;
  }

  /** It opens towards `middle`, so that it stays in the picture. Without a heading there is no dot. */
  show(at: readonly number[], middle: readonly number[], heading: string, lines: readonly string[]): void {
    this.text.replaceChildren(
      heading && element("strong", {}, heading),
      ...lines.map((line) => element("div", {}, line)),
    );
    this.text.style.translate = at
      .map((pixel, side) => (pixel > middle[side] ? "calc(-100% - 12px)" : "12px"))
      .join(" ");
    for (const { style } of [this.dot, this.text]) [style.left, style.top] = [`${at[0]}px`, `${at[1]}px`];
    this.text.hidden = false;
    this.dot.hidden = heading === "";
  }
}
