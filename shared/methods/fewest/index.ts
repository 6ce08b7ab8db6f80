// Batten's own method. Anchors may leave the path within the tolerance and choose their own tangents, so noise
// costs no segments: a fit is grown (advance), its leftover room shared out (thin), and then made close and
// fair (polish).
import { asPart, type Steps } from '../../base/steps.js';
import { followsTangents } from '../../geometry/chain.js';
import type { Point } from '../../geometry/cubic.js';
import type { Fit, FitSettings, Method, Run } from '../method.js';
import { Advance } from './advance.js';
import { type Anchor, cubicsThrough, SHARP, TURNS } from './anchor.js';
import { anchorAt, Draft } from './draft.js';
import { polish } from './polish.js';
import { Solver } from './solver.js';
import { undoSubdivisions } from './subdivisions.js';
import { thin } from './thin.js';
import { Track } from './track.js';

/** The share of the work that growing the fit takes. */
const GROWING_SHARE = 0.75;

function endAt(track: Track, sample: number, tangent?: Point): Anchor {
  const anchor = anchorAt(track, sample, tangent ? SHARP : SHARP | TURNS);
  if (tangent) anchor.point(tangent);
  return anchor;
}

function* fit(run: Run, { tolerance, toBeat = Infinity }: FitSettings): Steps<Fit> {
  const fewestPossible = run.closed ? 2 : 1;
  const undone = undoSubdivisions(run.segments, tolerance);
  const restored = undone && followsTangents(run, undone) ? undone : undefined;
  if (restored && restored.length <= fewestPossible) return { cubics: restored };

  const track = new Track(run, tolerance);
  const solver = new Solver(track);
  const seam: Point | undefined = run.closed ? [track.tx[0], track.ty[0]] : undefined;
  const draft = new Draft(track, [endAt(track, 0, seam ?? run.startTangent)]);
  const end = endAt(track, track.last, seam ?? run.endTangent);
  yield* asPart(new Advance(draft, solver, end).run(), 0, GROWING_SHARE);
  const wraps = run.closed && draft.segments > 1;
  if (wraps) draft.moveSeam();
  yield* asPart(thin(draft, solver, wraps ? 1 : 0, fewestPossible), GROWING_SHARE, GROWING_SHARE);
  if (restored && restored.length <= draft.segments) return { cubics: restored };

  if (draft.segments < toBeat) yield* asPart(polish(draft, solver, run.closed), GROWING_SHARE, 1);
  return { cubics: cubicsThrough(draft.anchors).map((c) => track.place(c)) };
}

export const fewest: Method = {
  id: 'fewest',
  label: 'Fewest points',
  summary: 'The fewest points that stay within the tolerance. Best for almost everything.',
  options: [],
  cost: 1,
  fit,
};
