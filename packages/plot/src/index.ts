export { EnvcontourError, type ErrorCode, type PointCloud, type Points, type Variable } from "#base";
export type { Chart, ChartPanel } from "./charts/chart.js";
export { type ChartOptions, chartPicture } from "./charts/chart-picture.js";
export { polarPicture } from "./charts/polar-picture.js";
export { type Rose, rosePicture } from "./charts/rose-picture.js";
export { type ContourPictureOptions, contourPicture } from "./contours/contour-picture.js";
export { panelsPicture } from "./contours/panels-picture.js";
export type { Scene } from "./contours/scene.js";
export { type SlicePictureOptions, slicePicture } from "./contours/slice-picture.js";
