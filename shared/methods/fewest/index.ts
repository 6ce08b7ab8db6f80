import type { Cubic, Point } from '../../geometry/cubic.js';
import type { Steps } from '../../steps.js';
import type { Fit, FitSettings, Method, Run } from '../method.js';
import { Advance } from './advance.js';
import { Anchor, cubicsThrough, SHARP, TURNS } from './anchor.js';
import { Solver } from './solver.js';
import { Track } from './track.js';

function endAt({ x, y, tx, ty }: Track, sample: number, tangent?: Point): Anchor {
  const [dx, dy] = tangent ?? [tx[sample], ty[sample]];
  return new Anchor(x[sample], y[sample], dx, dy, sample, tangent ? SHARP : SHARP | TURNS);
}

function* fit(run: Run, { tolerance }: FitSettings): Steps<Fit> {
  const track = new Track(run, tolerance);
  const solver = new Solver(track);
  const seam: Point | undefined = run.closed ? [track.tx[0], track.ty[0]] : undefined;
  const start = endAt(track, 0, seam ?? run.startTangent);
  const end = endAt(track, track.last, seam ?? run.endTangent);
  const anchors = yield* new Advance(solver, start, end, run.bends).run();
  const origin = [run.samples.x[0], run.samples.y[0]];
  const cubics = cubicsThrough(anchors).map(
    (c) => c.map((v, i) => origin[i % 2] + v * tolerance) as unknown as Cubic,
  );
  return { cubics };
}

export const fewest: Method = {
  id: 'fewest',
  label: 'Fewest points',
  summary: 'The fewest points that stay within the tolerance. Best for almost everything.',
  options: [],
  cost: 1,
  fit,
};
