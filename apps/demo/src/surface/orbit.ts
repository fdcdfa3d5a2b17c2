const RADIANS_PER_PIXEL = 0.008;
const KEY_PIXELS = 15;
const STEEPEST = 1.5;
const KEYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The direction that a surface is seen from, turned by dragging or by the arrow keys. */
export class Orbit {
  private isDragged = false;
  private azimuth = -2.05;
  private elevation = 0.35;

  constructor(host: HTMLElement, onChange: () => void) {
    const turn = (right: number, down: number): void => {
      this.azimuth -= right * RADIANS_PER_PIXEL;
      this.elevation = Math.min(STEEPEST, Math.max(-STEEPEST, this.elevation + down * RADIANS_PER_PIXEL));
      onChange();
    };
    let last = [0, 0];
    host.addEventListener("pointerdown", ({ pointerId, clientX, clientY }) => {
      host.setPointerCapture(pointerId);
      this.isDragged = true;
      last = [clientX, clientY];
    });
    host.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (this.isDragged) turn(clientX - last[0], clientY - last[1]);
      last = [clientX, clientY];
    });
    host.addEventListener("lostpointercapture", () => {
      this.isDragged = false;
    });
    host.tabIndex = 0;
    host.addEventListener("keydown", (event) => {
      if (!KEYS[event.key] || event.altKey) return;
      event.preventDefault();
      turn(KEYS[event.key][0] * KEY_PIXELS, KEYS[event.key][1] * KEY_PIXELS);
    });
  }

  /** A unit vector towards the eye. Its first coordinate is up. */
  get direction(): [number, number, number] {
    const level = Math.cos(this.elevation);
    return [Math.sin(this.elevation), level * Math.cos(this.azimuth), level * Math.sin(this.azimuth)];
  }
}
