import { norm } from './cubic.js';
import type { Polyline } from './polyline.js';

/**
 * The farthest point up to `limit` that one line from point `from` can reach while it stays within `width` of
 * every point between and the path never turns back. It narrows a cone of slopes (Zhao and Saalfeld, 1997),
 * so its time is linear in the points passed.
 */
export function straightUntil(
  { x, y }: Pick<Polyline, 'x' | 'y'>,
  from: number,
  limit: number,
  width: number,
): number {
  let i = from + 1;
  while (i < limit && norm(x[i] - x[from], y[i] - y[from]) <= width) i++;
  if (i >= limit) return limit;
  let reached = norm(x[i] - x[from], y[i] - y[from]);
  const ux = (x[i] - x[from]) / reached;
  const uy = (y[i] - y[from]) / reached;
  let high = width / reached;
  let low = -high;
  for (; i < limit; i++) {
    const dx = x[i + 1] - x[from];
    const dy = y[i + 1] - y[from];
    const along = dx * ux + dy * uy;
    const across = dy * ux - dx * uy;
    if (along < reached || across < low * along || across > high * along) break;
    reached = along;
    low = Math.max(low, (across - width) / along);
    high = Math.min(high, (across + width) / along);
  }
  return i;
}
