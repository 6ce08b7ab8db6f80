// The one checker of Batten's promise. Its geometry is slow and plain, and shares nothing with the verifier.
import { expect } from 'vitest';
import type { Chain } from '../../shared/geometry/chain.js';
import { type Cubic, type Point, pointAt, reverse } from '../../shared/geometry/cubic.js';
import { type Network, type Options, simplifyNetwork, simplifyPath } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { densePoints } from './shapes.js';

const distance = (a: Point, b: Point) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** Whether two walkers can step forward through both lists to their ends, never more than `reach` apart. */
function canWalkTogether(a: readonly Point[], b: readonly Point[], reach: number): boolean {
  let reached = distance(a[0], b[0]) <= reach ? [0] : [];
  for (const point of a) {
    const next: number[] = [];
    for (const from of reached) {
      const untried = next.length > 0 ? next[next.length - 1] + 1 : 0;
      for (let j = Math.max(from, untried); j < b.length; j++) {
        if (distance(point, b[j]) <= reach) next.push(j);
        else if (j > from) break;
      }
    }
    reached = next;
  }
  return reached.includes(b.length - 1);
}

/** Walking by discrete points adds up to their spacing along the path, which is under 1 % across it. */
const STEP_SHARE = 0.1;
const STEP_SLACK = 1.01;

/** Both ways, along whole curves, in order; a closed result may start anywhere. */
export function staysWithin(before: Chain, after: Chain, tolerance: number): boolean {
  const [a, b] = [before, after].map((chain) => densePoints(chain.segments, STEP_SHARE * tolerance));
  const within = (reach: number) => {
    if (!before.closed) return canWalkTogether(a, b, reach);
    const gap = (i: number) => distance(a[(i + a.length) % a.length], b[0]);
    const starts = a
      .map((_, i) => i)
      .filter((i) => gap(i) <= reach && gap(i) <= gap(i - 1) && gap(i) <= gap(i + 1));
    return starts.some((i) => canWalkTogether([...a.slice(i), ...a.slice(0, i + 1)], b, reach));
  };
  // Where a path turns back, the spacing counts along the error and not across it.
  return (
    within(STEP_SLACK * tolerance) ||
    (within((1 + STEP_SHARE / 2) * tolerance) &&
      hausdorff(before, after, tolerance) <= STEP_SLACK * tolerance)
  );
}

/** The largest distance from a point of either chain to the other, to about a hundredth of `scale`. */
export function hausdorff(before: Chain, after: Chain, scale: number): number {
  const step = scale / 5;
  const oneWay = (from: readonly Point[], to: readonly Point[]) => {
    let [largest, hint] = [0, 0];
    for (const [x, y] of from) {
      let [least, nearest] = [Infinity, hint];
      // From where the last point was nearest, until this one is known not to be the farthest.
      for (let n = 0; n + 1 < to.length && least > largest; n++) {
        const i = (hint + n) % (to.length - 1);
        const [ex, ey, dx, dy] = [
          to[i + 1][0] - to[i][0],
          to[i + 1][1] - to[i][1],
          x - to[i][0],
          y - to[i][1],
        ];
        const t = Math.max(0, Math.min(1, (dx * ex + dy * ey) / (ex * ex + ey * ey || 1)));
        const gap = Math.sqrt((dx - t * ex) ** 2 + (dy - t * ey) ** 2);
        if (gap < least) [least, nearest] = [gap, i];
        // The next few edges cannot have come near enough to matter.
        n += Math.min(to.length - 2 - i, Math.max(0, Math.floor((gap - least) / step) - 1));
      }
      largest = Math.max(largest, least);
      hint = nearest;
    }
    return largest;
  };
  const [a, b] = [before, after].map((chain) => densePoints(chain.segments, step));
  return Math.max(oneWay(a, b), oneWay(b, a));
}

/** Simplifies path data, asserts the promise, and returns the result with its subpaths. */
export function checkedPath(d: string, options: Options = {}) {
  const result = simplifyPath(d, options);
  const { tolerance, segments, segmentsBefore, maxError, rmsError } = result.report;
  const [before, after] = [parsePathData(d), parsePathData(result.d)];
  expect(result.d).toMatch(/^(M[-+.\de ]+([LC][-+.\de ]+)*Z?)*$/);
  expect(after.map((s) => s.closed)).toEqual(before.map((s) => s.closed));
  expect(segmentsBefore).toBe(before.reduce((sum, s) => sum + s.segments.length, 0));
  expect(segments).toBe(after.reduce((sum, s) => sum + s.segments.length, 0));
  expect(maxError).toBeLessThanOrEqual(tolerance);
  expect(rmsError).toBeLessThanOrEqual(maxError);
  before.forEach((was, i) => {
    const now = after[i];
    expect(now.segments.length).toBeLessThanOrEqual(was.segments.length);
    if (!was.closed) expect(distance(was.start, now.start)).toBeLessThanOrEqual(1e-3 * tolerance);
    if (was.segments.length === 0) return;
    const end = ({ segments }: Chain) => pointAt(segments[segments.length - 1], 1);
    if (!was.closed) expect(distance(end(was), end(now))).toBeLessThanOrEqual(1e-3 * tolerance);
    expect(staysWithin(was, now, tolerance), `subpath ${i} stays within ${tolerance}`).toBe(true);
  });
  return { ...result, subpaths: after };
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** A loop in walking order, as Figma reads it: from its first segment's start where that works. */
export function loopChain(network: Network, loop: readonly number[]): Chain {
  const first = network.segments[loop[0]];
  for (const start of [first.start, first.end]) {
    let at = start;
    const segments: Cubic[] = [];
    for (const segment of loop.map((i) => network.segments[i])) {
      if (segment.start !== at && segment.end !== at) break;
      const cubic = segmentCubic(network, segment);
      segments.push(segment.start === at ? cubic : reverse(cubic));
      at = segment.start === at ? segment.end : segment.start;
    }
    if (segments.length === loop.length) return { segments, closed: at === start };
  }
  throw new Error(`The loop ${loop} does not join up.`);
}

/** Ends, junctions and lone vertices, with their place, style and number of arms. */
function landmarks({ vertices, segments }: Network): string[] {
  const arms = vertices.map(() => 0);
  for (const { start, end } of segments) [start, end].forEach((v) => arms[v]++);
  const described = vertices.map((v, i) =>
    [arms[i], v.x, v.y, v.strokeCap, v.strokeJoin, v.cornerRadius].join(),
  );
  return described.filter((_, i) => arms[i] !== 2).sort();
}

/** Whether every point of one network's segments has a point of the other's within the tolerance. */
function isCovered(from: Network, by: Network, tolerance: number): boolean {
  const pointsOf = (network: Network, step: number) =>
    network.segments.flatMap((s) => densePoints([segmentCubic(network, s)], step));
  const reach = STEP_SLACK * tolerance;
  const cell = ([x, y]: Point, dx = 0, dy = 0) =>
    `${Math.floor(x / reach) + dx} ${Math.floor(y / reach) + dy}`;
  const cells = new Map<string, Point[]>();
  for (const p of pointsOf(by, 2 * STEP_SHARE * tolerance)) {
    if (!cells.get(cell(p))?.push(p)) cells.set(cell(p), [p]);
  }
  const near = [0, -1, 1];
  return pointsOf(from, tolerance).every((p) =>
    near.some((dx) => near.some((dy) => cells.get(cell(p, dx, dy))?.some((q) => distance(p, q) <= reach))),
  );
}

/** Simplifies a frozen network, asserts the promise, and returns the result. `store` rounds its coordinates first. */
export function checkedNetwork(input: Network, options: Options = {}, store = (value: number) => value) {
  const result = simplifyNetwork(deepFreeze(input), options);
  const { report, vertexSources } = result;
  const network: Network = JSON.parse(JSON.stringify(result.network), (key, value) =>
    /^[xy]$/.test(key) ? store(value) : value,
  );
  expect(network.segments.length).toBeLessThanOrEqual(input.segments.length);
  expect([report.segments, report.points]).toEqual([network.segments.length, network.vertices.length]);
  expect(report.maxError).toBeLessThanOrEqual(report.tolerance);
  expect(landmarks(network)).toEqual(landmarks(input));
  vertexSources.forEach((source, v) => {
    if (source >= 0)
      expect(network.vertices[v]).toMatchObject({ x: input.vertices[source].x, y: input.vertices[source].y });
  });
  const outline = ({ regions }: Network) =>
    regions?.map((region) => ({ ...region, loops: region.loops.length }));
  expect(outline(network)).toEqual(outline(input));
  input.regions?.forEach((region, r) =>
    region.loops.forEach((loop, l) => {
      const [was, now] = [loopChain(input, loop), loopChain(network, network.regions![r].loops[l])];
      expect(now.closed).toBe(was.closed);
      expect(staysWithin(was, now, report.tolerance), `loop ${l} of region ${r} is walked as before`).toBe(
        true,
      );
    }),
  );
  expect(isCovered(input, network, report.tolerance) && isCovered(network, input, report.tolerance)).toBe(
    true,
  );
  return result;
}
