import type { Cubic } from '../geometry/cubic.js';
import type { Network, Segment, Vector } from './network.js';

const ZERO: Vector = { x: 0, y: 0 };

export function segmentCubic({ vertices }: Pick<Network, 'vertices'>, segment: Segment): Cubic {
  const a = vertices[segment.start];
  const b = vertices[segment.end];
  const leaving = segment.tangentStart ?? ZERO;
  const arriving = segment.tangentEnd ?? ZERO;
  return [a.x, a.y, a.x + leaving.x, a.y + leaving.y, b.x + arriving.x, b.y + arriving.y, b.x, b.y];
}

export function cubicSegment(c: Cubic, start: number, end: number): Segment {
  return {
    start,
    end,
    tangentStart: { x: c[2] - c[0], y: c[3] - c[1] },
    tangentEnd: { x: c[4] - c[6], y: c[5] - c[7] },
  };
}

/** The same curve, pointing the other way. */
export function flip({ start, end, tangentStart = ZERO, tangentEnd = ZERO }: Segment): Segment {
  return { start: end, end: start, tangentStart: tangentEnd, tangentEnd: tangentStart };
}
