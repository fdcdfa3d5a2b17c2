import { structureNames } from "@envcontour/fitting";
import { type Choices, DEFAULT_CHOICES, listOf } from "../choices.js";
import { type Control, derivedControls, REPEATED } from "../declared.js";
import { byId, element } from "../dom.js";
import { EXAMPLES } from "../examples.js";
import { overlaysFor } from "../job-of.js";
import { applies, taskOf, tasksFor, useOf } from "../tasks.js";
import { addHelp } from "./help.js";

export type Change = (changed: Partial<Choices>) => void;

/** The resamples that ticking the uncertainty band starts with. */
const BAND_RESAMPLES = "200";
/** A default with fewer characters fits inside its control. */
const SHORT_TEXT = 14;

function fields(): (HTMLInputElement | HTMLSelectElement)[] {
  const named = byId("controls").querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]");
  return [...named].filter(({ name }) => Object.hasOwn(DEFAULT_CHOICES, name));
}

function fieldOf({
  control: name,
  placeholder: word,
  defaultText = word,
  choices,
  initial,
}: Control): HTMLElement {
  const placeholder = defaultText.length < SHORT_TEXT || defaultText === word ? defaultText : "Default";
  if (!choices) return element("input", { type: "text", name, placeholder });
  const unset = initial === "" && { "": defaultText === "none" ? "None" : "Automatic" };
  const options = Object.entries({ ...unset, ...choices });
  return element("select", { name }, ...options.map(([value, text]) => element("option", { value }, text)));
}

/** Adds a control for each declared setting: to the part of the form that names it, else to its stage's. */
export function buildForm(): void {
  for (const declared of derivedControls()) {
    const { control, label, help, defaultText, placeholder, stage } = declared;
    const about = REPEATED.includes(control)
      ? `${help.split(";")[0]}. Separate several with semicolons`
      : help;
    const attributes = { "data-help": `${about}.${defaultText ? ` Default: ${defaultText}.` : ""}` };
    const host =
      document.querySelector(`[data-settings~="${control}"]`) ??
      document.querySelector(`[data-settings~="${stage}"]`);
    const tick = element("input", { type: "checkbox", name: control, value: "yes" });
    host?.append(
      placeholder
        ? element("label", attributes, label, fieldOf(declared))
        : element("label", { ...attributes, class: "tick" }, tick, label),
    );
  }
  byId("structure").append(...structureNames.map((name) => element("option", {}, name)));
  addHelp();
  // On a phone they would stand between the file and its answer.
  byId<HTMLDetailsElement>("settings").open = !matchMedia("(max-width: 760px)").matches;
}

/** Reports each change of a control that is named after a choice. */
export function watchForm(change: Change): void {
  for (const field of fields()) {
    field.addEventListener("change", () => {
      const { name } = field;
      const ticked = fields().filter((box) => box.name === name && (box as HTMLInputElement).checked);
      const value = field.type === "checkbox" ? ticked.map((box) => box.value).join(",") : field.value;
      change({ [name]: value, ...(name === "preset" && { edits: "" }) });
    });
  }
  const band = byId<HTMLInputElement>("band");
  band.addEventListener("change", () => change({ bootstrap: band.checked ? BAND_RESAMPLES : "" }));
  byId("reset-sketch").addEventListener("click", () => change({ sketch: "" }));
  byId("reset-parameters").addEventListener("click", () => change({ edits: "" }));
  byId("controls").addEventListener("submit", (event) => event.preventDefault());
}

/** Sets the controls, and hides those whose `data-for` or `data-task` names nothing that applies. */
export function showChoices(choices: Choices): void {
  for (const field of fields()) {
    const value = choices[field.name as keyof Choices];
    if (field instanceof HTMLInputElement && field.type !== "text")
      field.checked = listOf(value).includes(field.value);
    else field.value = value;
    field.classList.toggle("edited", value !== DEFAULT_CHOICES[field.name as keyof Choices]);
  }
  const task = taskOf(choices);
  byId<HTMLSelectElement>("task").value = task;
  for (const option of byId<HTMLSelectElement>("task").options)
    option.disabled = !tasksFor(choices).some((own) => own === option.value);
  const applying: string[] = [choices.source, ...overlaysFor(choices), `use-${useOf(choices)}`];
  for (const part of document.querySelectorAll<HTMLElement>("[data-for], [data-task]")) {
    const { for: names = choices.source, task: tasks = task } = part.dataset;
    part.hidden =
      !tasks.split(" ").includes(task) || !names.split(" ").some((name) => applying.includes(name));
  }
  for (const control of derivedControls()) {
    const label = document.querySelector(`[name="${control.control}"]`)?.closest("label") as HTMLElement;
    const isScored = task === "validate" && control.name === "structure";
    label.hidden = control.stage !== "reading" && !applies(control, choices) && !isScored;
  }
  // A probability takes the place of the return periods.
  for (const field of fields())
    if (/years$/i.test(field.name))
      field.disabled = choices.probabilities.trim() !== "" && (task === "contours" || task === "check");
  // A confidence limit for storm tails needs resamples, and so brings the band with it.
  const band = byId<HTMLInputElement>("band");
  band.disabled = choices.confidence !== "";
  band.checked = band.disabled || choices.bootstrap !== "";
  byId("example-about").textContent = EXAMPLES[choices.example]?.about ?? "";
}
