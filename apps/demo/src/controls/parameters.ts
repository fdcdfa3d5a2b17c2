import { presets } from "@envcontour/study";
import type { Choices } from "../choices.js";
import { byId, element } from "../dom.js";
import { editsOf, editsText, type PresetName } from "../preset-edits.js";
import type { Change } from "./form.js";

const FORMULAS: Readonly<Record<string, string>> = {
  linear: "a + b x",
  power: "a + b x^c",
  exponential: "a + b exp(c x)",
};

function box(path: string, label: string, fullName: string, value: unknown): HTMLElement {
  const input = element("input", { type: "text", "data-path": path, "aria-label": fullName });
  input.defaultValue = String(value);
  return element("label", {}, label, input);
}

function fieldsets(name: PresetName): HTMLElement[] {
  return presets[name].variables.map((variable, index) => {
    const constants: HTMLElement[] = [];
    const curves: HTMLElement[] = [];
    for (const [parameter, value] of Object.entries(variable.parameters)) {
      const [path, fullName] = [`${index}.${parameter}`, `${variable.name} ${parameter}`];
      if (typeof value === "number") {
        constants.push(box(path, parameter, fullName, value));
        continue;
      }
      const { curve, of, ...coefficients } = value as { curve: string; of: string };
      const boxes = Object.entries(coefficients).map(([key, part]) =>
        box(`${path}.${key}`, key, `${fullName} ${key}`, part),
      );
      curves.push(
        element(
          "p",
          { class: "formula" },
          `${parameter} = ${(FORMULAS[curve] ?? curve).replace(/\bx\b/, of)}`,
        ),
        element("div", { class: "row thirds" }, ...boxes),
      );
    }
    const legend = element("legend", {}, `${variable.name} (${variable.unit}), ${variable.distribution}`);
    return element("fieldset", {}, legend, element("div", { class: "row thirds" }, ...constants), ...curves);
  });
}

export function watchParameters(change: Change): void {
  const host = byId("parameters");
  host.addEventListener("change", () => {
    const changed = [...host.querySelectorAll("input")].filter((input) => input.value !== input.defaultValue);
    change({ edits: editsText(new Map(changed.map((input) => [String(input.dataset.path), input.value]))) });
  });
}

/** A box for each number of the preset. They are rebuilt only for another preset, so that the focus stays. */
export function showParameters({ preset, edits }: Choices): void {
  const host = byId("parameters");
  if (host.dataset.preset !== preset) {
    host.dataset.preset = preset;
    host.replaceChildren(...(Object.hasOwn(presets, preset) ? fieldsets(preset as PresetName) : []));
  }
  const typed = editsOf(edits);
  for (const input of host.querySelectorAll("input")) {
    input.value = typed.get(String(input.dataset.path)) ?? input.defaultValue;
    input.classList.toggle("edited", input.value !== input.defaultValue);
  }
}
