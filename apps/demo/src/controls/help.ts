import { element } from "../dom.js";

/** Gives each label that has `data-help` a button that shows it, by pointer, touch or keyboard. `data-page` is its page of the manual. */
export function addHelp(): void {
  document.querySelectorAll<HTMLLabelElement>("label[data-help]").forEach((label, index) => {
    const id = `help-${index}`;
    const name = [...label.childNodes]
      .find((node) => node instanceof Text && node.data.trim())
      ?.textContent?.trim();
    const page = label.closest<HTMLElement>("[data-page]")?.dataset.page ?? "commands";
    const help = element(
      "p",
      { id, popover: "" },
      element("span", { id: `${id}-text` }, `${label.dataset.help} `),
      element("a", { href: `./manual/docs/${page}.html`, target: "manual" }, "Manual"),
    );
    const button = element(
      "button",
      { type: "button", popovertarget: id, "aria-label": `Help on ${name}` },
      "?",
    );
    label.control?.setAttribute("aria-describedby", `${id}-text`);
    const field = element("div", { class: "field" });
    label.replaceWith(field);
    field.append(label, button, help);
  });
}
