// All the readings of one stroke, in the order in which they are preferred: closed before open, the more telling
// evidence first, and of one shape the form with the fewest parameters first. The choice is the first that is sure
// enough, so a stroke stays free unless some shape earns its place.
import type { Chain } from '../geometry/chain.js';
import { lengthOf } from '../geometry/polyline.js';
import { readStraightSides } from './polygons.js';
import type { Candidate } from './reading.js';
import { readRoundedRectangle } from './rounded-rectangle.js';
import { readArc, readRound } from './rounds.js';
import { strokeOf } from './stroke.js';

/** No shape is this many times as long as it is large, even if it was drawn twice round. */
const LONGEST_SHAPE = 7;

/** Readings up to this doubt are offered to pick from. */
const MOST_OFFERED_DOUBT = 2.4;

/** From the least eagerness to the most, the doubt that is allowed grows by this factor. */
const EAGERNESS_RANGE = 3;

export const USUAL_EAGERNESS = 0.5;

export function findCandidates(chain: Chain): Candidate[] {
  const stroke = strokeOf(chain);
  if (!(stroke.size > 0) || lengthOf(stroke.path) > LONGEST_SHAPE * stroke.size) return [];
  const straight = readStraightSides(stroke);
  const all = [
    ...readRoundedRectangle(stroke),
    ...straight.filter(({ shape }) => shape.closed),
    ...readRound(stroke),
    ...straight.filter(({ shape }) => !shape.closed),
    ...readArc(stroke),
  ].filter(({ doubt }) => doubt <= MOST_OFFERED_DOUBT);
  // Different cuts into sides often come to one reading. The surest stands for them all.
  const surest = new Map<string, Candidate>();
  for (const candidate of all) {
    const { id } = candidate.reading;
    if (candidate.doubt < (surest.get(id)?.doubt ?? Infinity)) surest.set(id, candidate);
  }
  return all.filter((candidate) => surest.get(candidate.reading.id) === candidate);
}

export function choose(candidates: readonly Candidate[], eagerness: number): Candidate | undefined {
  const allowed = EAGERNESS_RANGE ** (eagerness - USUAL_EAGERNESS);
  return candidates.find(({ doubt }) => doubt <= allowed);
}
