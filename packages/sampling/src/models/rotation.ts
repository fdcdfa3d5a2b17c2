import type { JointModel, Rotation } from "./model.js";

/**
 * The model of a rotated model's components, which have no unit. Any other model is returned as it is.
 *
 * @example
 * distributionChain(componentModel(model)).conditional(0, []).quantile(0.5); // the first component's median
 */
export function componentModel(model: JointModel): JointModel {
  if (!model.rotation) return model;
  const { rotation, ...rest } = model;
  const variables = model.variables.map((own, d) => ({ ...own, name: rotation.components[d], unit: "" }));
  return { ...rest, variables };
}

/** A rotation, ready to apply. */
export class Turn {
  private readonly cosine: number;
  private readonly sine: number;

  constructor({ degrees }: Rotation) {
    this.cosine = Math.cos((degrees * Math.PI) / 180);
    this.sine = Math.sin((degrees * Math.PI) / 180);
  }

  /** Replaces the components from `at` by the variables. */
  toVariables(coordinates: Float64Array, at: number): void {
    const first = coordinates[at];
    const second = coordinates[at + 1];
    coordinates[at] = first * this.cosine - second * this.sine;
    coordinates[at + 1] = first * this.sine + second * this.cosine;
  }

  /** The direction that gives the same projections of the components as (x, y) does of the variables. */
  toComponents(x: number, y: number): [number, number] {
    return [x * this.cosine + y * this.sine, y * this.cosine - x * this.sine];
  }
}
