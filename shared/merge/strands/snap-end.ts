import type { Chain } from '../../geometry/chain.js';
import { chord, type Cubic, moveEnd, moveStart } from '../../geometry/cubic.js';
import { flatten } from '../../geometry/polyline.js';
import { sampleEvenly } from '../../geometry/samples.js';
import { NearestPoints } from './nearest.js';

/** Bounds the search for the nearest point of a finished curve. */
const HOST_SAMPLES = 500;

/** Moves one end of the segments, with its handle, to the nearest point of `host`. */
export function snapEnd(segments: Cubic[], side: number, host: Chain, precision: number): void {
  const trace = flatten(host.segments, false, precision / 20);
  const at = side ? segments.length - 1 : 0;
  const c = segments[at];
  const end = { x: c[6 * side], y: c[6 * side + 1] };
  const foot = new NearestPoints([sampleEvenly(trace, HOST_SAMPLES, 0)]).find(end, chord(c) / 2);
  if (foot) segments[at] = (side ? moveEnd : moveStart)(c, foot.x, foot.y);
}
