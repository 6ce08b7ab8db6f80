// What the sections that meet at a cut must agree on: its place, and a direction where a chain runs through smoothly.
import { wrap } from '../../base/numbers.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { type Chain, SMOOTH_TURN } from '../../geometry/chain.js';
import {
  chord,
  type Cubic,
  isLine,
  norm,
  type Point,
  radians,
  rotate,
  turnAt,
  turnBetween,
  unit,
} from '../../geometry/cubic.js';
import { directionOnSegment, pointAtPosition } from '../../geometry/position.js';
import type { ChainCut } from '../../network/cuts.js';
import type { Passage, Sections } from '../../network/sections.js';

/** One end of a section, in the job's space. The direction is that of the section. */
export interface SectionEnd {
  readonly point: Point;
  readonly tangent?: Point;
}

/** Short segments jitter, so their direction is taken from this many tolerances away. */
const ARM = 4; // Not tuned.

/** Samples of a curve turn by less than this, whether from one to the next or over an arm. */
const SAMPLED_TURN = radians(25); // Not tuned.

/** The direction of a chain over an arm from a position, ahead (1) or behind (-1), pointing forward. */
function armDirection({ segments, closed }: Chain, position: number, way: number, arm: number): Point {
  const [x, y] = pointAtPosition(segments, position);
  const most = segments.length / 3;
  let at = way > 0 ? Math.floor(position) + 1 : Math.ceil(position) - 1;
  for (; ; at += way) {
    const [px, py] = pointAtPosition(segments, at);
    const last = closed ? Math.abs(at - position) >= most : at <= 0 || at >= segments.length;
    if (last || norm(px - x, py - y) >= arm) return unit(way * (px - x), way * (py - y));
  }
}

/** The direction that a chain keeps through a cut inside it; nothing at a corner. */
function directionThrough(chain: Chain, { position, pin }: ChainCut, tolerance: number): Point | undefined {
  if (pin === 'corner') return undefined;
  const { segments, closed } = chain;
  const at = (i: number): Cubic => segments[wrap(i, segments.length)];
  const turnAtJoint = (j: number): number =>
    closed || (j > 0 && j < segments.length) ? Math.abs(turnAt(at(j - 1), at(j))) : 0;
  const [i, j] = [Math.ceil(position) - 1, Math.floor(position)];
  const arm = ARM * tolerance;
  const exact = [directionOnSegment(at(i), position - i), directionOnSegment(at(j), position - j)];
  const lines = isLine(at(i)) && isLine(at(j));
  const dense = lines && Math.max(chord(at(i)), chord(at(j))) < arm;
  const [arriving, leaving] = dense ? [-1, 1].map((way) => armDirection(chain, position, way, arm)) : exact;
  const turn = turnBetween(arriving, leaving);
  const beside = dense ? Infinity : lines ? turnAtJoint(i) + turnAtJoint(j + 1) : 0;
  const smooth = Math.abs(turn) <= Math.max(SMOOTH_TURN, Math.min(SAMPLED_TURN, beside));
  return smooth || pin === 'smooth' ? rotate(arriving, turn / 2) : undefined;
}

/** End 2s is the start of section s, and 2s + 1 its end. `side` is 0 for where the passage starts. */
export const endOf = ({ section, reversed }: Passage, side: number): number =>
  2 * section.id + (reversed ? 1 - side : side);

/** Both ends of every section. Where chains disagree on a direction, the earlier has its way. */
export function sectionEnds(
  chains: readonly Chain[],
  { sections, passages }: Sections,
  toleranceOf: (chain: number) => number,
): SectionEnd[] {
  const meeting = new DisjointSets(2 * sections.length);
  const tangents = new Map<number, Point>();
  const along = ({ reversed }: Passage, direction?: Point): Point | undefined =>
    direction && reversed ? [-direction[0], -direction[1]] : direction;
  const get = (passage: Passage, side: number): Point | undefined =>
    along(passage, tangents.get(endOf(passage, side)));
  const offer = (passage: Passage, side: number, direction?: Point): void => {
    if (direction && !get(passage, side)) tangents.set(endOf(passage, side), along(passage, direction)!);
  };
  passages.forEach((ofChain, c) => {
    const chain = chains[c];
    offer(ofChain[0], 0, chain.startTangent);
    offer(ofChain[ofChain.length - 1], 1, chain.endTangent);
    ofChain.forEach((after, i) => {
      if (!after.cut || (i === 0 && !chain.closed)) return;
      const before = ofChain[wrap(i - 1, ofChain.length)];
      meeting.unite(endOf(before, 1), endOf(after, 0));
      const drawn = directionThrough(chain, after.cut, toleranceOf(c));
      const direction = drawn && (get(before, 1) ?? get(after, 0) ?? drawn);
      offer(before, 1, direction);
      offer(after, 0, direction);
    });
  });
  return Array.from({ length: 2 * sections.length }, (_, end) => {
    const first = meeting.find(end);
    const { chain, range } = sections[first >> 1].passages[0];
    return { point: pointAtPosition(chains[chain].segments, range[first & 1]), tangent: tangents.get(end) };
  });
}
