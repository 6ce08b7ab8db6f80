// All the readings of one stroke, in the order in which they are preferred: closed before open, the more telling
// evidence first, and of one family the form with the fewest parameters first. A stroke stays free unless some shape
// earns its place.
import { asPart, type Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import { lengthOf } from '../geometry/polyline.js';
import { readArrows } from './arrows.js';
import { readBox } from './boxes.js';
import { readStraightSides } from './polygons.js';
import { type Candidate, EXPECTED_DOUBT, likeliest, MOST_DOUBT } from './reading.js';
import { ellipseOf, lapOf, readArc, readRound } from './rounds.js';
import type { Stroke } from './stroke.js';

/**
 * No shape is this many times as long as it is large, even if it was drawn twice round. At 3.5, 15 recorded strokes and
 * 5 simulated strokes got worse; at 14, there was no difference.
 */
const LONGEST_SHAPE = 7;

/**
 * Another family is offered if its doubt is no more than this above that of the likeliest reading. This is a
 * definition, not a tuning.
 */
const RIVAL_MARGIN = 0.8;
const MOST_RIVALS = 2;

/**
 * From the least eagerness to the most, the doubt that is allowed grows by this factor. This is a definition, not a
 * tuning.
 */
const EAGERNESS_RANGE = 2.25;

export const USUAL_EAGERNESS = 0.5;

export const levelOf = (eagerness: number | 'auto'): number =>
  eagerness === 'auto' ? USUAL_EAGERNESS : eagerness;

const allowedDoubt = (eagerness: number): number => EAGERNESS_RANGE ** (eagerness - USUAL_EAGERNESS);

/** The plausible readings whose shapes `suit`, the likeliest family first. */
export function* findCandidates(stroke: Stroke, suits: (shape: Chain) => boolean): Steps<Candidate[]> {
  if (!(stroke.size > 0) || lengthOf(stroke.path) > LONGEST_SHAPE * stroke.size) return [];
  const straight = yield* asPart(readStraightSides(stroke), 0, 0.5);
  const arrows = yield* asPart(readArrows(stroke), 0.5, 0.6);
  const fit = ellipseOf(stroke);
  const goesRound = fit && lapOf(stroke, fit.ellipse).doubt <= MOST_DOUBT;
  const boxes = goesRound ? yield* asPart(readBox(stroke, fit), 0.6, 1) : undefined;
  // A box that is fitted whole cannot tell a slant, so it gives way to four sides that were found one by one.
  const all = [
    ...(boxes?.rounded ?? []),
    ...straight.filter(({ shape }) => shape.closed),
    ...(boxes?.sharp ?? []).filter(
      ({ family }) => !straight.some((each) => each.family === family && each.doubt <= 1),
    ),
    ...(goesRound ? readRound(stroke, fit) : []),
    ...arrows,
    ...straight.filter(({ shape }) => !shape.closed),
    ...readArc(stroke),
  ].filter(({ doubt, shape }) => doubt <= MOST_DOUBT && suits(shape));
  // Different cuts into sides often come to one reading. The surest stands for them all, in the first one's place.
  const surest = new Map<string, Candidate>();
  for (const candidate of all) {
    const { id } = candidate.reading;
    if (candidate.doubt < (surest.get(id)?.doubt ?? Infinity)) surest.set(id, candidate);
  }
  const distinct = Array.from(surest.values());
  const best = likeliest(distinct);
  if (!best) return [];
  // A rival family is offered in its likeliest form alone.
  const rivals = Array.from(new Set(distinct.map(({ family }) => family)))
    .map((family) => likeliest(distinct.filter((each) => each.family === family))!)
    .filter(({ family, doubt }) => family !== best.family && doubt <= best.doubt + RIVAL_MARGIN)
    .sort((a, b) => a.doubt - b.doubt);
  return [...distinct.filter(({ family }) => family === best.family), ...rivals.slice(0, MOST_RIVALS)];
}

/** Eagerness decides whether a stroke snaps, and to how regular a form. It never changes the family. */
export function choose(candidates: readonly Candidate[], eagerness: number): Candidate | undefined {
  const allowed = allowedDoubt(eagerness);
  return candidates.find(({ family, doubt }) => family === candidates[0].family && doubt <= allowed);
}

/** One of the readings that the rest of the drawing leads one to expect, and which may therefore be drawn worse. */
export function chooseExpected(expected: readonly Candidate[], eagerness: number): Candidate | undefined {
  const least = Math.min(...expected.map(({ doubt }) => doubt));
  const allowed = allowedDoubt(eagerness);
  return expected.find(({ doubt }) => doubt <= Math.max(allowed, Math.min(least, EXPECTED_DOUBT * allowed)));
}
