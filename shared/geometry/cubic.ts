export type Point = readonly [x: number, y: number];

/** A cubic Bézier. As in Figma, a line is a cubic whose handles both lie on their anchors. */
export type Cubic = readonly [
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  x3: number,
  y3: number,
];

/** Several times faster than `Math.hypot`, whose guard against overflow no drawing needs. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The direction of a vector; `otherwise` if it has no length. */
export function unit(x: number, y: number, otherwise: Point = [1, 0]): Point {
  const length = norm(x, y);
  return length > 0 ? [x / length, y / length] : otherwise;
}

export function line(x0: number, y0: number, x1: number, y1: number): Cubic {
  return [x0, y0, x0, y0, x1, y1, x1, y1];
}

export function isLine(c: Cubic): boolean {
  return c[2] === c[0] && c[3] === c[1] && c[4] === c[6] && c[5] === c[7];
}

export function chord(c: Cubic): number {
  return norm(c[6] - c[0], c[7] - c[1]);
}

/** Length of the control polygon: never less than the curve's, and zero only for a dot. */
export function hullLength(c: Cubic): number {
  return norm(c[2] - c[0], c[3] - c[1]) + norm(c[4] - c[2], c[5] - c[3]) + norm(c[6] - c[4], c[7] - c[5]);
}

export function reverse(c: Cubic): Cubic {
  return [c[6], c[7], c[4], c[5], c[2], c[3], c[0], c[1]];
}

export function pointAt(c: Cubic, t: number): Point {
  const u = 1 - t;
  const b0 = u * u * u;
  const b1 = 3 * u * u * t;
  const b2 = 3 * u * t * t;
  const b3 = t * t * t;
  return [b0 * c[0] + b1 * c[2] + b2 * c[4] + b3 * c[6], b0 * c[1] + b1 * c[3] + b2 * c[5] + b3 * c[7]];
}

export function velocityAt(c: Cubic, t: number): Point {
  const u = 1 - t;
  const b0 = 3 * u * u;
  const b1 = 6 * u * t;
  const b2 = 3 * t * t;
  return [
    b0 * (c[2] - c[0]) + b1 * (c[4] - c[2]) + b2 * (c[6] - c[4]),
    b0 * (c[3] - c[1]) + b1 * (c[5] - c[3]) + b2 * (c[7] - c[5]),
  ];
}

export function accelerationAt(c: Cubic, t: number): Point {
  const along = (i: number): number =>
    6 * ((1 - t) * (c[i + 4] - 2 * c[i + 2] + c[i]) + t * (c[i + 6] - 2 * c[i + 4] + c[i + 2]));
  return [along(0), along(1)];
}

/** Signed curvature, positive when turning from +x toward +y; 0 where the curve stands still. */
export function curvatureAt(c: Cubic, t: number): number {
  const [v, [ax, ay]] = [velocityAt(c, t), accelerationAt(c, t)];
  const speed = norm(v[0], v[1]);
  return speed > 0 ? (v[0] * ay - v[1] * ax) / (speed * speed * speed) : 0;
}

/** The two halves of the curve on either side of `t`, by de Casteljau's construction. */
export function split(c: Cubic, t: number): [Cubic, Cubic] {
  const mix = (a: number, b: number): number => a + (b - a) * t;
  const ax = mix(c[0], c[2]);
  const ay = mix(c[1], c[3]);
  const bx = mix(c[2], c[4]);
  const by = mix(c[3], c[5]);
  const cx = mix(c[4], c[6]);
  const cy = mix(c[5], c[7]);
  const dx = mix(ax, bx);
  const dy = mix(ay, by);
  const ex = mix(bx, cx);
  const ey = mix(by, cy);
  const x = mix(dx, ex);
  const y = mix(dy, ey);
  return [
    [c[0], c[1], ax, ay, dx, dy, x, y],
    [x, y, ex, ey, cx, cy, c[6], c[7]],
  ];
}

/** A handle under this share of its curve is rounding noise, and says nothing about direction. */
const NEGLIGIBLE_HANDLE = 1e-6;

/** Unit direction in which the curve leaves its start, looking past zero handles; [0, 0] for a dot. */
export function startDirection(c: Cubic): Point {
  return directionFrom(c, 0, 2);
}

/** Unit direction in which the curve arrives at its end. */
export function endDirection(c: Cubic): Point {
  return directionFrom(c, 6, -2);
}

/** The forward direction at the anchor that begins at coordinate `end`. `step` leads from it to the next control point. */
function directionFrom(c: Cubic, end: number, step: number): Point {
  const negligible = NEGLIGIBLE_HANDLE * hullLength(c);
  for (let i = end + step; i >= 0 && i < 8; i += step) {
    const length = (norm(c[i] - c[end], c[i + 1] - c[end + 1]) * step) / 2;
    if (Math.abs(length) > negligible) return [(c[i] - c[end]) / length, (c[i + 1] - c[end + 1]) / length];
  }
  return [0, 0];
}

/** Signed angle in radians that turns direction `a` onto direction `b`. */
export function turnBetween(a: Point, b: Point): number {
  return Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/** The curve with its start moved, the handle going along. */
export function moveStart(c: Cubic, x: number, y: number): Cubic {
  return [x, y, x + (c[2] - c[0]), y + (c[3] - c[1]), c[4], c[5], c[6], c[7]];
}

export function moveEnd(c: Cubic, x: number, y: number): Cubic {
  return [c[0], c[1], c[2], c[3], x + (c[4] - c[6]), y + (c[5] - c[7]), x, y];
}

export function rotate([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** Signed turn of the tangent from one segment into the next. */
export function turnAt(before: Cubic, after: Cubic): number {
  if (!isLine(before) || !isLine(after)) return turnBetween(endDirection(before), startDirection(after));
  const ax = before[6] - before[0];
  const ay = before[7] - before[1];
  const bx = after[6] - after[0];
  const by = after[7] - after[1];
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

/** Signed turn of the tangent from a segment's start to its end, up to a full turn either way. */
export function sweepOf(c: Cubic): number {
  if (isLine(c)) return 0;
  const middle = velocityAt(c, 0.5);
  return turnBetween(startDirection(c), middle) + turnBetween(middle, endDirection(c));
}
