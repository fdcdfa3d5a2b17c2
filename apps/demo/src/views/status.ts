import { nameSettings, type Progress } from "@envcontour/study";
import { inControlWords } from "../declared.js";
import { byId } from "../dom.js";

/** An earlier result turns grey, and can be neither used nor saved. */
function setState(state: string, isEarlier = false): void {
  document.body.dataset.state = state;
  for (const part of document.querySelectorAll<HTMLElement>(".of-view")) part.inert = isEarlier;
}

/** Shows that work goes on, and how far it has come. */
export function showProgress({ stage, fraction }: Progress): void {
  setState("working");
  byId("notice").hidden = true;
  byId("stage").textContent = stage;
  byId<HTMLProgressElement>("progress").value = fraction;
}

export function showDone(title: string): void {
  setState("done");
  byId("announcement").textContent = `Finished. ${title}`;
}

/** Says why the view does not follow the controls. */
export function showNotice(state: "failed" | "cancelled" | "waiting", message: string): void {
  setState(state, true);
  byId("notice").hidden = false;
  byId("message").textContent = inControlWords(message);
  // A control that the message asks for must not stay folded away.
  nameSettings(message, (name) => {
    const control = { stateDurationHours: "fileDuration", missingValues: "missing" }[name] ?? name;
    for (const fold of document.querySelectorAll(`details:has([name="${control}"])`))
      fold.setAttribute("open", "");
    return undefined;
  });
  byId("run-again").hidden = state !== "cancelled";
}
