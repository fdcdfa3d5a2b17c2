import { byId, element, showPicture } from "../dom.js";
import type { Job } from "../job.js";
import { SKETCH_RANGE } from "../sketch.js";
import type { Panel, View } from "../work/messages.js";
import { Plot, ZOOM_STEP } from "./plot.js";
import { SketchHandles } from "./sketch-handles.js";
import { Solid } from "./solid.js";

/** Fixed while drawing, so that the axes do not move under the pointer. */
const SKETCH_AXIS = [-SKETCH_RANGE[1] - 0.1, SKETCH_RANGE[1] + 0.1] as const;
const SURFACE = "surface";

/** The picture of a view and its toolbar: one plot in 2-D, and above that a surface or any projection. */
export class Picture {
  readonly handles: SketchHandles;
  private readonly plot = new Plot(byId("plot"));
  private readonly solid = new Solid();
  private readonly mode = byId<HTMLSelectElement>("mode");
  private readonly marksShortfalls = byId<HTMLInputElement>("shortfalls");
  private shown: { panel: Panel; view: View; job: Job; subject: string } | undefined;

  constructor(onSketch: (values: readonly number[]) => void) {
    this.handles = new SketchHandles(byId("plot"), onSketch);
    this.plot.onDraw = (frame) => this.handles.place(frame);
    byId("zoom-in").addEventListener("click", () => this.plot.zoom(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.plot.zoom(1 / ZOOM_STEP));
    byId("zoom-reset").addEventListener("click", () => this.plot.reset());
    this.marksShortfalls.addEventListener("change", () => this.draw());
    this.mode.addEventListener("change", () => {
      this.plot.reset();
      this.draw();
    });
  }

  /** Zoom and projection stay for as long as the source and its variables do. */
  show(panel: Panel, view: View, job: Job): void {
    const variables = panel.scene?.variables ?? [];
    const subject = JSON.stringify([view.subject, variables]);
    if (subject !== this.shown?.subject) {
      this.plot.reset();
      const pairs = variables.flatMap((upright, y) =>
        variables
          .slice(y + 1)
          .map(({ name }, i) =>
            element("option", { value: `${y + 1 + i},${y}` }, `${upright.name} against ${name}`),
          ),
      );
      const surface =
        variables.length === 3 ? [element("option", { value: SURFACE }, "Surface and slice")] : [];
      this.mode.replaceChildren(...surface, ...pairs);
    }
    this.shown = { panel, view, job, subject };
    // A group shows only some of the rows.
    this.plot.rows = view.rows?.points === panel.scene?.points ? view.rows : undefined;
    byId("title").textContent = panel.title;
    byId("mode-field").hidden = variables.length <= 2;
    if (job.isSketch && view.result) this.handles.mark(view.result);
    this.draw();
  }

  svg(): string | undefined {
    return this.mode.value === SURFACE || !this.shown?.panel.scene ? undefined : this.plot.svg();
  }

  private draw(): void {
    if (!this.shown) return;
    const { view, job } = this.shown;
    const { scene } = this.shown.panel;
    const isSurface = this.mode.value === SURFACE;
    byId("shortfalls-field").hidden = isSurface || !scene?.shortfalls?.length;
    byId("solid").hidden = !isSurface;
    // A picture from a file has its own title.
    byId("title").classList.toggle("unseen", !scene);
    byId("still").hidden = scene !== undefined;
    for (const id of ["flat", "zoom"]) byId(id).hidden = isSurface || !scene;
    showPicture(byId("still"), (!scene && view.files.find(({ role }) => role === "picture")?.content) || "");
    if (!scene) return;
    if (isSurface) {
      void this.solid.show(scene);
      return;
    }
    const isProjection = scene.variables.length > 2;
    const isTable = view.result?.source.kind === "table";
    byId("projection-note").hidden = !isProjection;
    this.plot.show(
      { ...scene, shortfalls: this.marksShortfalls.checked ? scene.shortfalls : [] },
      {
        axes: isProjection ? (this.mode.value.split(",").map(Number) as [number, number]) : undefined,
        equalAspect: isTable,
        view: job.isSketch ? { x: SKETCH_AXIS, y: SKETCH_AXIS } : undefined,
      },
    );
  }
}
