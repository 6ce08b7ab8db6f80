import { type Cubic, line, moveEnd, moveStart, norm, type Point, rotate, turnBetween } from './cubic.js';

/** An ellipse as the image of the unit circle: centre + u·cos + v·sin. */
export interface Ellipse {
  readonly x: number;
  readonly y: number;
  readonly u: Point;
  readonly v: Point;
}

/** An arc of an ellipse as cubics of equal sweep. */
export function arcCubics({ x, y, u, v }: Ellipse, from: number, sweep: number, pieces: number): Cubic[] {
  const handle = (4 / 3) * Math.tan(sweep / pieces / 4);
  const control = (piece: number, pull: number): Point => {
    const [cos, sin] = rotate([1, pull], from + (sweep * piece) / pieces);
    return [x + u[0] * cos + v[0] * sin, y + u[1] * cos + v[1] * sin];
  };
  return Array.from({ length: pieces }, (_, i): Cubic => {
    return [...control(i, 0), ...control(i, handle), ...control(i + 1, -handle), ...control(i + 1, 0)];
  });
}

/** The cubics with their two ends exactly on these points. */
export function pinEnds(cubics: Cubic[], start: Point, end: Point): Cubic[] {
  cubics[0] = moveStart(cubics[0], start[0], start[1]);
  cubics[cubics.length - 1] = moveEnd(cubics[cubics.length - 1], end[0], end[1]);
  return cubics;
}

/** An arc as SVG gives it: by its ends, radii, tilt in radians, and which of the four candidates is meant. */
export interface EndpointArc {
  readonly start: Point;
  readonly end: Point;
  readonly radii: Point;
  readonly tilt: number;
  readonly large: boolean;
  readonly positive: boolean;
}

/** A cubic is off a quarter circle by this share of its radius, and off a smaller arc by the sixth power less. */
const QUARTER_ERROR = 2.8e-4;

/** Past this many cubics to a quarter, their error is lost in rounding. */
const FINEST_ARC_CUT = 32;

/** The arc as cubics of a quarter turn or less, within `precision` of it, and how far off it they are. */
export function endpointArcCubics(arc: EndpointArc, precision: number): { cubics: Cubic[]; error: number } {
  const { start, end, radii, tilt, large, positive } = arc;
  // Half the chord, in the frame where the ellipse is a unit circle. Radii too small to span it grow until they do.
  const [halfX, halfY] = rotate([(end[0] - start[0]) / 2, (end[1] - start[1]) / 2], -tilt);
  const span = norm(halfX / radii[0], halfY / radii[1]);
  if (!(span > 0 && span < Infinity)) return { cubics: [line(...start, ...end)], error: 0 };
  const [rx, ry] = radii.map((radius) => Math.abs(radius) * Math.max(1, span));
  const [hx, hy] = [halfX / rx, halfY / ry];
  const lean = span > 1 - 1e-12 ? 0 : (large === positive ? -1 : 1) * Math.sqrt(1 / (span * span) - 1);
  const [cx, cy] = [-lean * hy, lean * hx];
  const [offX, offY] = rotate([cx * rx, cy * ry], tilt);
  const ellipse = {
    x: (start[0] + end[0]) / 2 + offX,
    y: (start[1] + end[1]) / 2 + offY,
    u: rotate([rx, 0], tilt),
    v: rotate([0, ry], tilt),
  };
  const minor = lean === 0 ? Math.PI : 2 * Math.asin(span);
  const sweep = large ? 2 * Math.PI - minor : minor;
  const quarterError = QUARTER_ERROR * Math.max(rx, ry);
  const cut = Math.min(FINEST_ARC_CUT, Math.max(1, (quarterError / precision) ** (1 / 6)));
  const quarters = sweep / (Math.PI / 2);
  const pieces = Math.max(1, Math.ceil(quarters * cut - 1e-9));
  const cubics = arcCubics(
    ellipse,
    turnBetween([1, 0], [-hx - cx, -hy - cy]),
    positive ? sweep : -sweep,
    pieces,
  );
  return { cubics: pinEnds(cubics, start, end), error: quarterError * (quarters / pieces) ** 6 };
}
