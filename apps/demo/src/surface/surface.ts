import type { Contour } from "@envcontour/contours";
import type { PointCloud, Points as Rows, Scene } from "@envcontour/plot";
import {
  AmbientLight,
  BufferGeometry,
  DirectionalLight,
  DoubleSide,
  Float32BufferAttribute,
  Group,
  LineBasicMaterial,
  LineLoop,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  OrthographicCamera,
  Points,
  PointsMaterial,
  WebGLRenderer,
  Scene as World,
} from "three";
import { element, oncePerFrame } from "../dom.js";
import type { Range } from "../views/panel-frame.js";
import { AxesBox } from "./axes-box.js";
import { Orbit } from "./orbit.js";

/** The colours of the plots, from Okabe and Ito, so that the slice's legend serves the surface too. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000", "#d55e00"];
const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];
/** While the surface is dragged, a larger cloud is thinned to this, which is smooth without a graphics card. */
const MOVING_POINTS = 20_000;
/** How far the cube reaches on the screen from the usual angles, and the room for labels around it. */
const RADIUS = 1.5;
const LABEL_PIXELS = 34;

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
  private readonly light = new DirectionalLight("#fff", 2.2);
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
  private size = "";

  constructor(host: HTMLElement) {
    this.host = host;
    this.orbit = new Orbit(host, this.redraw);
    this.renderer.setClearColor("#fff");
    this.camera.up.set(1, 0, 0);
    this.world.add(new AmbientLight("#fff", 1.3), this.light, ...Object.values(this.groups));
    host.replaceChildren(this.renderer.domElement, this.labels);
    new ResizeObserver(this.redraw).observe(host);
    this.renderer.domElement.addEventListener("webglcontextrestored", this.redraw);
  }

  show({ variables, points }: Scene, contours: readonly Contour[], ranges: readonly Range[]): void {
    this.box = new AxesBox(variables, ranges);
    this.labels.replaceChildren(...this.box.labels);
    const hasOneMethod = contours.every(({ method }) => method === contours[0].method);
    const surfaces = contours.map(({ method, vertices, faces = [] }, index) => {
      const material = new MeshLambertMaterial({
        color: COLOURS[(METHODS.indexOf(method) + (hasOneMethod ? index : 0)) % COLOURS.length],
        opacity: method === "minimal" ? 0.5 : 0.2,
        transparent: true,
        depthWrite: false,
        flatShading: true,
      });
      return new Mesh(geometryOf(this.scaled(vertices)).setIndex(faces.flat()), material);
    });
    refill(this.groups.surfaces, surfaces);
    const whole = points ? [1, Math.ceil(points.coordinates.length / 3 / MOVING_POINTS)] : [];
    refill(
      this.groups.cloud,
      whole.map((stride) => this.cloud(points as PointCloud, stride)),
    );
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
    const tint = { color: "#566070", opacity: 0.1, transparent: true, depthWrite: false, side: DoubleSide };
    const lines = outlines.map((outline) => {
      const line = new LineLoop(lifted(outline), new LineBasicMaterial({ color: "#000", transparent: true }));
      line.renderOrder = 1;
      return line;
    });
    refill(this.groups.cut, [new Mesh(corners, new MeshBasicMaterial(tint)), ...lines]);
    this.redraw();
  }

  private scaled(points: Rows): number[] {
    return points.flatMap((point) => point.map((value, axis) => (this.box as AxesBox).scaled(axis, value)));
  }

  private cloud({ coordinates }: PointCloud, stride: number): Points {
    const positions = new Float32Array(3 * Math.ceil(coordinates.length / 3 / stride));
    for (let at = 0; at < positions.length; at++) {
      const axis = at % 3;
      positions[at] = (this.box as AxesBox).scaled(axis, coordinates[(at - axis) * stride + axis]);
    }
    return new Points(geometryOf(positions), new PointsMaterial({ color: "#6b7686", size: 1.5 }));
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
    this.light.position.set(-0.6, 0.9, 1).applyQuaternion(camera.quaternion);
    refill(groups.grid, [
      new LineSegments(geometryOf(box.grid(camera)), new LineBasicMaterial({ color: "#ccd2da" })),
    ]);
    groups.cloud.children.forEach((cloud, index) => {
      cloud.visible = index === Number(this.orbit.isDragged);
    });
    box.place(camera, width, height);
    renderer.render(this.world, camera);
  }
}
