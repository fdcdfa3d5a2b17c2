import type { Contour } from "@envcontour/contours";
import type { Points } from "#base";

/** In degrees. It takes in the bearings of both eight and twelve sectors. */
const STEP = 15;
/** A vertex this near a bearing's line lies on it, as a share of its distance from the centre. */
const ON_LINE = 1e-12;

/** A polar contour with the height at which each bearing leaves it, and its band. */
export function withHeightsByBearing(contour: Contour): Contour {
  const { vertices, band } = contour;
  const heightsByBearing = Array.from({ length: 360 / STEP }, (_, i) => {
    const bearing = STEP * i;
    const limits = band && { lower: heightAt(band.inner, bearing), upper: heightAt(band.outer, bearing) };
    return { bearing, height: heightAt(vertices, bearing), ...limits };
  });
  return { ...contour, heightsByBearing };
}

/** How far a polygon reaches along a bearing; zero if that misses it. */
function heightAt(vertices: Points, bearing: number): number {
  const angle = (bearing * Math.PI) / 180;
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const turned = vertices.map(([east, north]) => [
    east * sine + north * cosine,
    east * cosine - north * sine,
  ]);
  return turned.reduce((most, [along, across], i) => {
    const [nextAlong, nextAcross] = turned[(i + 1) % turned.length];
    if (Math.abs(across) <= ON_LINE * Math.abs(along)) return Math.max(most, along);
    return across * nextAcross < 0
      ? Math.max(most, along + ((nextAlong - along) * across) / (across - nextAcross))
      : most;
  }, 0);
}
