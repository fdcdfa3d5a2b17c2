import { type Choices, DEFAULT_CHOICES, listOf } from "../choices.js";
import { derivedControls, REPEATED } from "../declared.js";
import { byId, element } from "../dom.js";
import { EXAMPLES } from "../examples.js";
import { overlaysFor } from "../job-of.js";
import { applies, taskOf, tasksFor, useOf } from "../tasks.js";

export type Change = (changed: Partial<Choices>) => void;

/** The resamples that ticking the uncertainty band starts with. */
const BAND_RESAMPLES = "200";
/** A default with fewer characters fits inside its control. */
const SHORT_TEXT = 14;

function fields(): (HTMLInputElement | HTMLSelectElement)[] {
  const named = byId("controls").querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]");
  return [...named].filter(({ name }) => Object.hasOwn(DEFAULT_CHOICES, name));
}

/** Adds a control for each declared setting: to the part of the form that names it, else to its stage's. */
export function buildForm(): void {
  for (const { control, label, help, defaultText, choices, initial, stage } of derivedControls()) {
    const unset = defaultText === "none" ? "None" : "Automatic";
    const options = Object.entries({ ...(initial === "" && { "": unset }), ...choices });
    const field = choices
      ? element(
          "select",
          { name: control },
          ...options.map(([value, text]) => element("option", { value }, text)),
        )
      : element("input", {
          type: "text",
          name: control,
          placeholder: !defaultText ? "" : defaultText.length < SHORT_TEXT ? defaultText : "Default",
        });
    const about = REPEATED.includes(control) ? `${help.split(";")[0]}. Part several with semicolons` : help;
    const attributes = { title: `${about}${defaultText ? `. Default: ${defaultText}` : ""}` };
    const host =
      document.querySelector(`[data-settings~="${control}"]`) ??
      document.querySelector(`[data-settings~="${stage}"]`);
    host?.append(element("label", attributes, label, field));
  }
}

/** Reports each change of a control that is named after a choice. */
export function watchForm(change: Change): void {
  for (const field of fields()) {
    field.addEventListener("change", () => {
      if (field.name === "methods") {
        const ticked = fields().filter((box) => box.name === "methods" && (box as HTMLInputElement).checked);
        change({ methods: ticked.map(({ value }) => value).join(",") });
      } else change({ [field.name]: field.value, ...(field.name === "preset" && { edits: "" }) });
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
      field.disabled = choices.probabilities.trim() !== "" && task !== "validate";
  // A confidence limit for storm tails needs resamples, and so brings the band with it.
  const band = byId<HTMLInputElement>("band");
  band.disabled = choices.confidence !== "";
  band.checked = band.disabled || choices.bootstrap !== "";
  byId("example-about").textContent = EXAMPLES[choices.example]?.about ?? "";
}
