// The library's public surface. Whatever is exported here keeps working in every later release.
export { BattenError } from './base/errors.js';
export type { Point } from './geometry/cubic.js';
export {
  centreline,
  type CentrelineCheck,
  type CentrelineOptions,
  type CentrelineResult,
  type CloudOptions,
  type CloudResult,
  fitPoints,
  mergeStrokes,
} from './merge/merge.js';
export { methods } from './methods/info.js';
export type { MethodId, MethodInfo, MethodOption, MethodOptionValue } from './methods/method.js';
export type { Network, Region, Segment, Vector, Vertex } from './network/network.js';
export { type BSplineOptions, pathToBSplines } from './simplify/b-splines.js';
export type { Transform } from './geometry/transform.js';
export type { Brush, ItemOptions, Options, Pin } from './simplify/options.js';
export type { Report } from './simplify/report.js';
export {
  type NetworkResult,
  type PathItem,
  type PathResult,
  type PathsResult,
  simplifyNetwork,
  simplifyPath,
  simplifyPaths,
} from './simplify/simplify.js';
export {
  type Picks,
  type Reading,
  type ShapeKind,
  type SnapOptions,
  type SnappedPath,
  type SnappedStroke,
  snapShapes,
} from './snap/snap.js';
export type { Source } from './source/source.js';
export type { BSpline } from './spline/bspline.js';
