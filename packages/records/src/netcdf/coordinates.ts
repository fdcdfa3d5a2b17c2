// Where a variable's values lie, by chapter 5 of the CF conventions and by UGRID.
import { namesIn, numberAttribute, type StoredVariable, textAttribute } from "./dataset.js";
import { allValues } from "./values.js";

/** The latitudes and longitudes of a regular or curvilinear grid, a mesh, stations, or just one point. */
export interface Grid {
  readonly latitude: StoredVariable;
  readonly longitude: StoredVariable;
}

const COORDINATES = {
  latitude: { units: /^degrees?_?(north|n)$/i, names: /(^|[/_])(lat|latitude|xlat)$/i },
  longitude: { units: /^degrees?_?(east|e)$/i, names: /(^|[/_])(lon|long|longitude|xlong)$/i },
};

/** Whether a variable holds true latitudes, or longitudes, and not those of a rotated pole. */
export function isCoordinate(variable: StoredVariable, which: keyof Grid): boolean {
  const standardName = textAttribute(variable, "standard_name");
  if (typeof variable.type === "string" || /^(grid|projection)_/.test(standardName)) return false;
  const { units, names } = COORDINATES[which];
  return standardName === which || units.test(textAttribute(variable, "units")) || names.test(variable.name);
}

/** The variables that an attribute names, each looked for in the owner's group and then in those above. */
export function referred(
  owner: StoredVariable,
  attribute: string,
  all: readonly StoredVariable[],
): StoredVariable[] {
  const groups = owner.name.split("/").slice(0, -1);
  return namesIn(owner, attribute).flatMap((name) => {
    for (let depth = name.startsWith("/") ? 0 : groups.length; depth >= 0; depth--) {
      const path = [...groups.slice(0, depth), name.replace(/^\//, "")].join("/");
      const found = all.find((variable) => variable.name === path);
      if (found) return [found];
    }
    return [];
  });
}

/** A coordinate of a mesh's faces or edges, as the mean of their nodes'. UGRID need not store it. */
function centres(nodes: StoredVariable, connectivity: StoredVariable, dimension: string): StoredVariable {
  const axis = connectivity.dimensions.indexOf(dimension);
  const [count, corners] = [connectivity.shape[axis], connectivity.shape[1 - axis]];
  const numbers = (): Float64Array => {
    const [values, indices] = [allValues(nodes), allValues(connectivity)];
    const [start = 0] = numberAttribute(connectivity, "start_index");
    return new Float64Array(count).map((_, place) => {
      let [first, sum, found] = [0, 0, 0];
      for (let corner = 0; corner < corners; corner++) {
        const value = values[indices[axis === 0 ? place * corners + corner : corner * count + place] - start];
        if (!Number.isFinite(value)) continue;
        if (found++ === 0) first = value;
        // A face may lie across the meridian at which longitudes start again.
        sum += value - 360 * Math.round((value - first) / 360);
      }
      return sum / found;
    });
  };
  const type = { kind: "float", bytes: 8 } as const;
  return {
    name: `${nodes.name} at ${dimension}`,
    dimensions: [dimension],
    shape: [count],
    type,
    attributes: new Map(),
    numbers,
  };
}

/**
 * A variable's grid: the coordinates that it or its mesh names, or else those along the most of its own dimensions.
 * `timeAxis` gives the axis of a coordinate that changes with time.
 */
export function gridOf(
  variable: StoredVariable,
  all: readonly StoredVariable[],
  timeAxis: (variable: StoredVariable) => number,
): Grid | undefined {
  const [mesh] = referred(variable, "mesh", all);
  const location = textAttribute(variable, "location");
  const named = [
    ...referred(variable, "coordinates", all),
    ...(mesh ? referred(mesh, `${location}_coordinates`, all) : []),
  ];
  const bounds = all.map((one) => textAttribute(one, "bounds"));
  const spanned = (one: StoredVariable): number =>
    one.dimensions.filter(
      (dimension, axis) => axis !== timeAxis(one) && variable.dimensions.includes(dimension),
    ).length;
  const coordinate = (which: keyof Grid): StoredVariable | undefined => {
    const [best] = all
      .filter((one) => isCoordinate(one, which) && !bounds.includes(one.name))
      .filter((one) =>
        one.dimensions.every(
          (dimension, axis) =>
            variable.dimensions.includes(dimension) || axis === timeAxis(one) || one.shape[axis] === 1,
        ),
      )
      .sort((a, b) => +named.includes(b) - +named.includes(a) || spanned(b) - spanned(a));
    if (!mesh || (best && spanned(best) > 0)) return best;
    const nodes = referred(mesh, "node_coordinates", all).find((one) => isCoordinate(one, which));
    const [connectivity] = referred(mesh, `${location}_node_connectivity`, all);
    const dimension = connectivity?.dimensions.find((one) => variable.dimensions.includes(one));
    return nodes && dimension && connectivity.shape.length === 2
      ? centres(nodes, connectivity, dimension)
      : best;
  };
  const [latitude, longitude] = [coordinate("latitude"), coordinate("longitude")];
  return latitude && longitude ? { latitude, longitude } : undefined;
}
