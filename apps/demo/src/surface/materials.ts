import { BackSide, Color, FrontSide, ShaderMaterial } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";

const VERTEX = `
varying vec3 facing;
void main() {
  facing = normalMatrix * normal;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

const FRAGMENT = `
uniform vec3 colour;
uniform float strength;
varying vec3 facing;
void main() {
  vec3 n = normalize(facing);
  float rim = pow(1.0 - abs(n.z), 2.0);
  float light = max(0.0, dot(n, normalize(vec3(-0.5, 0.7, 0.6))));
  gl_FragColor = vec4(mix(colour, vec3(1.0), 0.25 * light * light), strength * (0.13 + 0.6 * rim));
  #include <colorspace_fragment>
}`;

/** Clear where a surface faces the eye and tinted at its rim, so that those within it stay distinct. */
export function glass(colour: string, strength: number, side: "near" | "far"): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { colour: { value: new Color(colour) }, strength: { value: strength } },
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    side: side === "near" ? FrontSide : BackSide,
    transparent: true,
    depthWrite: false,
  });
}

/** WebGL's own lines are one pixel wide. */
export function thickLine(color: string, linewidth: number): LineMaterial {
  return new LineMaterial({ color, linewidth, transparent: true, depthTest: false });
}
