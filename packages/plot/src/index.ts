export { EnvcontourError, type ErrorCode, type PointCloud, type Points, type Variable } from "#base";
export type { Chart, ChartPanel } from "./chart.js";
export { type ChartOptions, chartPicture } from "./chart-picture.js";
export { type ContourPictureOptions, contourPicture } from "./contour-picture.js";
export type { Scene } from "./scene.js";
export { type SlicePictureOptions, slicePicture } from "./slice-picture.js";
