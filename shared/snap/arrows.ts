// The reading of a stroke as an arrow whose head was drawn without lifting the pen. The head is cut off, and the rest is
// read as a stroke of its own.
import { asPart, type Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { type Point, unit } from '../geometry/cubic.js';
import { lengthOf, pointAlong } from '../geometry/polyline.js';
import { drawArrow, findTurnbacks, fitHead, isUsualShaft, type Turnback } from './arrowhead.js';
import { withEndAt } from './ends.js';
import { readStraightSides } from './polygons.js';
import { type Candidate, EXPECTED_DOUBT, type Head, likeliest, readingOf } from './reading.js';
import { readArc } from './rounds.js';
import { linesThrough, type Stroke, strokeOf, vectorBetween } from './stroke.js';

/** The first cut near one end beyond which the ink is a head, on the stretch of the stroke that leads to it. */
function cutAt({ path }: Stroke, end: number): Turnback | undefined {
  return findTurnbacks(path, end).find(({ along, ink }) => {
    const rest = end ? lengthOf(path) - along : along;
    // The shaft is not read yet, so a line of its length stands for it, in the direction in which the pen arrived.
    const [x, y] = unit(...vectorBetween(ink[0], pointAlong(path, along + (end ? -rest : rest) / 2)));
    const room = lengthOf(path) - rest;
    const tail: Point = [ink[0][0] + room * x, ink[0][1] + room * y];
    return fitHead({ segments: linesThrough([tail, ink[0]], false), closed: false }, 1, [ink]);
  });
}

export function* readArrows(stroke: Stroke): Steps<Candidate[]> {
  const { points, path, ring } = stroke;
  const cuts = ring ? [] : [0, 1].map((end) => cutAt(stroke, end));
  const [from, to] = [cuts[0]?.along ?? 0, cuts[1]?.along ?? lengthOf(path)];
  if (!cuts.some((cut) => cut) || from >= to) return [];
  const between = points.map((_, i) => pointAlong(path, from + ((to - from) * i) / (points.length - 1)));
  const rest = strokeOf({ segments: linesThrough(between, false), closed: false });
  const straight = yield* asPart(readStraightSides(rest), 0, 1);
  const shafts = [...straight.filter(({ shape }) => !shape.closed), ...readArc(rest)];
  const best = likeliest(
    shafts.map((each) => (isUsualShaft(each.shape) ? { ...each, doubt: each.doubt / EXPECTED_DOUBT } : each)),
  );
  if (!best) return [];
  let shaft: Chain = best.shape;
  const heads: Head[] = [];
  for (const end of [0, 1]) {
    const cut = cuts[end];
    if (!cut) continue;
    const head = fitHead(shaft, end, [cut.ink]);
    if (!head) return [];
    heads.push(head);
    shaft = withEndAt(shaft, end, head.tip);
  }
  const arrow = { shaft, heads };
  return [
    {
      reading: readingOf('arrow', 'Arrow'),
      family: 'arrow',
      shape: drawArrow(arrow),
      doubt: best.doubt,
      arrow,
    },
  ];
}
