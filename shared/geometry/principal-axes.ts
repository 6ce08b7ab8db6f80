import { norm, type Point } from './cubic.js';

export interface PrincipalAxes {
  /** The unit eigenvector of the larger eigenvalue. */
  readonly direction: Point;
  /** The roots of the larger and the smaller eigenvalue: the standard deviations along that direction and across. */
  readonly along: number;
  readonly across: number;
}

/** The eigenvectors of a 2×2 covariance matrix, in closed form. */
export function principalAxes(xx: number, xy: number, yy: number): PrincipalAxes {
  const mean = (xx + yy) / 2;
  const radius = norm((xx - yy) / 2, xy);
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const [along, across] = [Math.sqrt(mean + radius), Math.sqrt(Math.max(0, mean - radius))];
  return { direction: [Math.cos(angle), Math.sin(angle)], along, across };
}
