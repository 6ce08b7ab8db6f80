// The readings of a stroke that have straight sides, each outline from its most regular form to its least.
import { flatMap } from '../base/lists.js';
import { sumOf } from '../base/numbers.js';
import type { Steps } from '../base/steps.js';
import { norm, type Point } from '../geometry/cubic.js';
import { closedOutline, openOutline, type Outline } from './outline.js';
import { type Candidate, MOST_DOUBT, readingOf, type ShapeKind } from './reading.js';
import {
  aimed,
  levelled,
  mirrored,
  MOST_RATIO,
  parallelSided,
  regular,
  rightAngled,
  type Ruled,
  sidesOf,
  turnsOf,
} from './regularities.js';
import { findSides, loopsOf, withoutHooks } from './sides.js';
import { distanceBetween, linesThrough, meanOf, type Stroke, vectorBetween } from './stroke.js';

const POLYGON_NAMES = ['Triangle', 'Quadrilateral', 'Pentagon', 'Hexagon', 'Heptagon', 'Octagon'];

/**
 * A path that comes back to a vertex, as a T does to its stem, misses it by this share of its longest side. At
 * 0.24, 2 labels got worse; at 0.06, there was no difference.
 */
const RETURN_MISS = 0.12;

/** One form of an outline. */
type Form = readonly [kind: ShapeKind, name: string, ruled: Ruled | undefined];

/** The vertices under the lesser rules, which give a shape no other name. */
function tidied(vertices: readonly Point[], closed: boolean): Ruled {
  const square = rightAngled(vertices, closed);
  if (square && square.doubt <= 1) return { vertices: square.vertices, doubt: 0 };
  let result = vertices;
  for (let axis = 0; axis < 2; axis++) {
    const symmetric = mirrored(result, closed, axis);
    if (symmetric.doubt <= 1) result = symmetric.vertices;
  }
  return { vertices: levelled(result, closed), doubt: 0 };
}

/** Where a path goes out and comes straight back, it comes back to the same place. */
function withReturns(vertices: readonly Point[]): Point[] {
  const result = vertices.slice();
  const most = RETURN_MISS * Math.max(...sidesOf(vertices, false).map((side) => norm(...side)));
  for (let i = 2; i < result.length; i++) {
    const miss = distanceBetween(result[i - 2], result[i]);
    const isInside = i > 2 && i + 1 < result.length;
    if (isInside && miss <= most) result[i] = result[i - 2];
  }
  return result;
}

function openForms(vertices: readonly Point[]): Form[] {
  const sides = vertices.length - 1;
  if (sides === 1) return [['line', 'Line', { vertices: aimed(vertices), doubt: 0 }]];
  return [['polyline', `${sides} straight sides`, tidied(withReturns(vertices), false)]];
}

function squared(corners: readonly Point[]): Point[] {
  const middle = meanOf(corners);
  const [width, height] = vectorBetween(middle, corners[0]).map(Math.abs);
  const half = (width + height) / 2;
  return corners.map(([x, y]) => [
    middle[0] + half * Math.sign(x - middle[0]),
    middle[1] + half * Math.sign(y - middle[1]),
  ]);
}

function quadrilateralForms(vertices: readonly Point[]): Form[] {
  const rectangle = rightAngled(vertices, true);
  const [a, b, c] = rectangle?.vertices ?? vertices;
  const unequal = Math.abs(Math.log(distanceBetween(a, b) / distanceBetween(b, c))) / Math.log(MOST_RATIO);
  const square = rightAngled(vertices, true, squared);
  const parallel = parallelSided(vertices);
  const upright = mirrored(parallel.vertices, true, 0);
  const [p, q] = upright.vertices;
  const standsOnCorner = levelled([p, q], false)[0] === p;
  const diamond: Form[] = standsOnCorner
    ? [['polygon', 'Diamond', { ...upright, doubt: Math.max(parallel.doubt, upright.doubt) }]]
    : [];
  return [
    ...diamond,
    ['square', 'Square', square && { ...square, doubt: Math.max(square.doubt, unequal) }],
    ['rectangle', 'Rectangle', rectangle],
    ['polygon', 'Parallelogram', { ...parallel, vertices: levelled(parallel.vertices, true) }],
  ];
}

function closedForms(vertices: readonly Point[]): Form[] {
  const count = vertices.length;
  const turns = turnsOf(vertices);
  const laps = Math.round(sumOf(turns, (turn) => turn) / (2 * Math.PI));
  const turnsOneWay = turns.every((turn) => turn * laps > 0);
  const zigzags =
    count >= 8 && Math.abs(laps) === 1 && turns.every((turn, i) => turn * turns[(i + 1) % count] < 0);
  const plain = tidied(vertices, true);
  if (zigzags || (turnsOneWay && Math.abs(laps) > 1)) {
    const name = `${zigzags ? count / 2 : count}-point star`;
    return [
      ['star', `Regular ${name}`, regular(vertices, laps, zigzags ? 2 : 1)],
      ['star', name, plain],
    ];
  }
  const name = POLYGON_NAMES[count - 3] ?? `${count}-sided polygon`;
  const kind = count === 3 ? 'triangle' : 'polygon';
  const regularName = count === 3 ? 'Equilateral triangle' : `Regular ${name.toLowerCase()}`;
  const special: Form[] =
    count === 4 ? quadrilateralForms(vertices) : [[kind, regularName, regular(vertices, laps, 1)]];
  return [...special, [kind, name, plain]];
}

export const familyOf = (vertices: number, closed: boolean): string =>
  `${closed ? 'closed' : 'open'} ${vertices}`;

function candidatesOf({ vertices, closed, doubt, kinkDoubt }: Outline): Candidate[] {
  return flatMap(closed ? closedForms(vertices) : openForms(vertices), ([kind, name, ruled]) =>
    ruled
      ? [
          {
            reading: readingOf(kind, name),
            family: familyOf(vertices.length, closed),
            shape: { segments: linesThrough(ruled.vertices, closed), closed },
            doubt: Math.max(doubt, ruled.doubt, ruled.equalCorners ? 0 : kinkDoubt),
          },
        ]
      : [],
  );
}

/** Shortest description first. */
export function* readStraightSides(stroke: Stroke): Steps<Candidate[]> {
  const outlines: Outline[] = [];
  const cuts = yield* findSides(stroke);
  for (const sides of cuts) {
    yield 1;
    if (!stroke.ring) outlines.push(openOutline(stroke, withoutHooks(stroke, sides)));
    for (const each of loopsOf(stroke, sides)) {
      const closed = closedOutline(stroke, each);
      if (closed) outlines.push(closed);
    }
  }
  return flatMap(
    outlines.filter(({ doubt }) => doubt <= MOST_DOUBT).sort((a, b) => a.cost - b.cost),
    candidatesOf,
  );
}
