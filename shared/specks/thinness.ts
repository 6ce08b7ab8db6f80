// What a ring's own shape says: whether it is thin, and whether it looks like debris or like a hairline.
import { signedArea } from '../geometry/chain.js';
import { hullLength, radians, turnAt, unit } from '../geometry/cubic.js';
import { flatten, type Polyline, squaredDistanceToEdge } from '../geometry/polyline.js';
import { type Contour, meanWidth, type Path } from './figure.js';

/** Under this share of the width, a strip is too faint to be meant: 0.3 px, where a designer's hairline is 0.5. */
export const FAINT = 1 / 5;

/** A ring up to this many widths across is a dot and not a line. The shortest stem of 12 px text is four. */
const DOT_SIZE = 3;

/** A joint that turns by more is the tip of a sliver or a spike. A five-pointed star's turns by 144°. */
export const TIP_TURN = radians(150);

/** Places at which a disc is tried in a ring. A fixed number keeps the time linear. */
const PROBES = 48;

/** A disc counts as fitting at this share of its radius, since no probe lands exactly where it fits best. */
const DISC_SLACK = 0.9;

/** Curves are flattened to this share of the width, or for vast ones to a share of their size that bounds the work. */
export const flatnessFor = (width: number, size: number): number => Math.max(width / 50, size * 1e-6);

function holdsDiscAt(ring: Polyline, px: number, py: number, radius: number): boolean {
  const { x, y, count } = ring;
  let winding = 0;
  for (let i = 0; i < count - 1; i++) {
    if (squaredDistanceToEdge(ring, i, px, py) < radius * radius) return false;
    if (y[i] > py !== y[i + 1] > py && px < x[i] + ((py - y[i]) * (x[i + 1] - x[i])) / (y[i + 1] - y[i]))
      winding += y[i] > py ? 1 : -1;
  }
  return winding !== 0;
}

/** No disc of this width fits in the ring. Its area alone would pass a figure of eight, or a blob on a long spike. */
export function isThin({ drawn, size }: Contour, width: number): boolean {
  if (size < width) return true;
  if (meanWidth(drawn) >= width) return false;
  const ring = flatten(drawn, true, flatnessFor(width, size));
  const { x, y, count } = ring;
  for (let probe = 0; probe < PROBES; probe++) {
    const place = ((probe + 0.5) * (count - 1)) / PROBES;
    const i = Math.floor(place);
    const [ex, ey] = [x[i + 1] - x[i], y[i + 1] - y[i]];
    const [dx, dy] = unit(ex, ey);
    for (const offset of [width / 2, -width / 2]) {
      const [px, py] = [x[i] + (place - i) * ex - offset * dy, y[i] + (place - i) * ey + offset * dx];
      if (holdsDiscAt(ring, px, py, (DISC_SLACK * width) / 2)) return false;
    }
  }
  return true;
}

/** It runs out to a point. The notch of a small V is as sharp, but turns the other way. */
function tapers(ring: Path): boolean {
  const segments = ring.filter((segment) => hullLength(segment) > 0);
  const outward = Math.sign(signedArea(ring));
  return segments.some((c, i) => outward * turnAt(c, segments[(i + 1) % segments.length]) > TIP_TURN);
}

export const isDot = ({ size }: Contour, width: number): boolean => size <= DOT_SIZE * width;

/** A thin dot, or a thin strip that is faint or tapers. Hairlines and small letters are even, with blunt ends. */
export function looksLikeDebris(contour: Contour, width: number): boolean {
  const mean = meanWidth(contour.drawn);
  if (mean >= width) return false;
  return (isDot(contour, width) || mean < FAINT * width || tapers(contour.drawn)) && isThin(contour, width);
}
