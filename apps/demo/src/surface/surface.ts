import { convexHull, slice } from "@envcontour/geometry";
import type { PointCloud, Points as Rows, Scene } from "@envcontour/plot";
import {
  BufferGeometry,
  DoubleSide,
  Float32BufferAttribute,
  Group,
  LineBasicMaterial,
  LineLoop,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  Points,
  PointsMaterial,
  WebGLRenderer,
  Scene as World,
} from "three";
import { Line2 } from "three/addons/lines/Line2.js";
import { LineGeometry } from "three/addons/lines/LineGeometry.js";
import { element, oncePerFrame } from "../dom.js";
import { extentOf } from "../views/extents.js";
import type { Range } from "../views/panel-frame.js";
import { AxesBox } from "./axes-box.js";
import { glass, thickLine } from "./materials.js";
import { Orbit } from "./orbit.js";

/** The cloud keeps one point in each cell of a grid this fine, so its core stays light and no outlier is lost. */
const CLOUD_CELLS = 70;
/** How far the cube reaches on the screen from the usual angles, and the room for labels around it. */
const RADIUS = 1.42;
const LABEL_PIXELS = 30;

function geometryOf(positions: ArrayLike<number>): BufferGeometry {
  return new BufferGeometry().setAttribute(
    "position",
    new Float32BufferAttribute(Float32Array.from(positions), 3),
  );
}

/** Replaces a group's members, and frees what the old ones held on the graphics card. */
function refill(group: Group, members: readonly (Mesh | Points | LineLoop | LineSegments)[]): void {
  const old = [...group.children] as Mesh<BufferGeometry, Material>[];
  group.clear();
  for (const member of members) group.add(member);
  // After the next frame, so that the shaders which old and new share are not compiled again.
  requestAnimationFrame(() =>
    setTimeout(() => {
      for (const { geometry, material } of old) for (const held of [geometry, material]) held.dispose();
    }),
  );
}

/** Contours of three variables as translucent surfaces over their data. Throws where there is no WebGL. */
export class Surface {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  private readonly camera = new OrthographicCamera();
  private readonly world = new World();
  private readonly groups = {
    grid: new Group(),
    cloud: new Group(),
    surfaces: new Group(),
    cut: new Group(),
  };
  private readonly labels = element("div", { class: "axis-labels" });
  private readonly redraw = oncePerFrame(() => this.draw());
  private readonly host: HTMLElement;
  private readonly orbit: Orbit;
  private box: AxesBox | undefined;
  private colours: readonly string[] = [];
  private size = "";

  constructor(host: HTMLElement) {
    this.host = host;
    this.orbit = new Orbit(host, this.redraw);
    this.renderer.setClearColor("#fff");
    this.camera.up.set(1, 0, 0);
    this.world.add(...Object.values(this.groups));
    host.replaceChildren(this.renderer.domElement, this.labels);
    new ResizeObserver(this.redraw).observe(host);
    this.renderer.domElement.addEventListener("webglcontextrestored", this.redraw);
  }

  show({ variables, points, contours }: Scene, colours: readonly string[], ranges: readonly Range[]): void {
    const box = new AxesBox(variables, ranges);
    [this.box, this.colours] = [box, colours];
    this.labels.replaceChildren(...box.labels);
    const strength = contours.length > 3 ? 0.7 : 1;
    const tops = contours.map(({ vertices }) => extentOf(vertices, 0)[1]);
    const surfaces = contours.flatMap((contour, index) => {
      if (contour.vertices.length === 0) return [];
      const { vertices, faces = [] } = convexHull(contour.vertices);
      // From the back to the front: the outer far sides, the data, and the outer near sides last.
      const depth = 1 + tops.filter((top) => top < tops[index]).length;
      const sides = (["far", "near"] as const).map((side) => {
        const geometry = geometryOf(this.scaled(vertices)).setIndex(faces.flat());
        geometry.computeVertexNormals();
        const mesh = new Mesh(
          geometry,
          glass(colours[index], side === "far" ? strength / 2 : strength, side),
        );
        mesh.renderOrder = side === "far" ? -depth : depth;
        return mesh;
      });
      const rings = box.levels.map((value) => {
        const ring = slice(vertices, [{ axis: 0, value }]).vertices.map((point) => [value, ...point]);
        const look = { color: colours[index], opacity: 0.5, transparent: true };
        return new LineLoop(geometryOf(this.scaled(ring)), new LineBasicMaterial(look));
      });
      return [...sides, ...rings];
    });
    refill(this.groups.surfaces, surfaces);
    refill(this.groups.cloud, points ? [this.cloud(points)] : []);
    this.redraw();
  }

  /** Draws the plane where one variable has a value, and the outlines there, given in the other two. */
  cut(axis: number, value: number, outlines: readonly Rows[]): void {
    if (!this.box) return;
    const lifted = (flat: Rows): BufferGeometry =>
      geometryOf(this.scaled(flat.map((point) => point.toSpliced(axis, 0, value))));
    const [[a0, a1], [b0, b1]] = this.box.ranges.filter((_, other) => other !== axis);
    const corners = lifted([
      [a0, b0],
      [a1, b0],
      [a1, b1],
      [a0, b1],
    ]).setIndex([0, 1, 2, 0, 2, 3]);
    const tint = { color: "#566070", opacity: 0.06, transparent: true, depthWrite: false, side: DoubleSide };
    const lines = outlines.flatMap((outline, index) => {
      if (outline.length < 2) return [];
      const ends = this.scaled([...outline, outline[0]].map((point) => point.toSpliced(axis, 0, value)));
      const line = new Line2(new LineGeometry().setPositions(ends), thickLine(this.colours[index], 2.5));
      line.renderOrder = 1000;
      return [line];
    });
    refill(this.groups.cut, [new Mesh(corners, new MeshBasicMaterial(tint)), ...lines]);
    this.redraw();
  }

  private scaled(points: Rows): number[] {
    return points.flatMap((point) => point.map((value, axis) => (this.box as AxesBox).scaled(axis, value)));
  }

  private cloud({ coordinates }: PointCloud): Points {
    const box = this.box as AxesBox;
    const taken = new Uint8Array((CLOUD_CELLS + 1) ** 3);
    const positions: number[] = [];
    for (let at = 0; at < coordinates.length; at += 3) {
      const point = [0, 1, 2].map((axis) => box.scaled(axis, coordinates[at + axis]));
      const cell = point.reduce(
        (sum, value) => sum * (CLOUD_CELLS + 1) + Math.round(((value + 1) * CLOUD_CELLS) / 2),
        0,
      );
      if (!taken[cell]) positions.push(...point);
      taken[cell] = 1;
    }
    const look = { color: "#39424f", size: 1.6, opacity: 0.4, transparent: true, depthWrite: false };
    return new Points(geometryOf(positions), new PointsMaterial(look));
  }

  private draw(): void {
    const { camera, renderer, box, groups } = this;
    const { clientWidth: width, clientHeight: height } = this.host;
    if (!box || width === 0) return;
    if (this.size !== `${width} ${height} ${devicePixelRatio}`) {
      this.size = `${width} ${height} ${devicePixelRatio}`;
      renderer.setDrawingBufferSize(width, height, Math.min(2, devicePixelRatio));
    }
    const unit = RADIUS / (Math.min(width, height) / 2 - LABEL_PIXELS);
    const [right, top] = [(unit * width) / 2, (unit * height) / 2];
    Object.assign(camera, { left: -right, right, top, bottom: -top, near: 1, far: 9 });
    camera.position.fromArray(this.orbit.direction).multiplyScalar(5);
    camera.lookAt(0, 0, 0);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    refill(groups.grid, [
      new LineSegments(geometryOf(box.grid(camera)), new LineBasicMaterial({ color: "#ccd2da" })),
    ]);
    box.place(camera, width, height);
    renderer.render(this.world, camera);
  }
}
