// How near ends must be for `joinEnds`, and what a report says of them.
import { radians } from '../../geometry/cubic.js';
import type { EndPair } from '../../network/join-ends.js';
import type { CheckedOptions } from '../options.js';
import type { Report } from '../report.js';

/**
 * Ends touch within what rounding leaves between them. That is 0.0125 px in a 24 px icon, which covers two decimals,
 * and more in larger art, though less than in proportion.
 */
const ICON = { size: 30, reach: 0.0125 }; // Not tuned.
const GROWTH = 0.65; // Not tuned.

/** But never within more than this share of a tolerance that was asked for. */
const REACH_SHARE = 1 / 4; // Not tuned.

/** In an item's own coordinates, in which it has this `size` and which are `scale` pixels to the unit. */
export function joinReach({ tolerance }: CheckedOptions, size: number, scale: number): number {
  const icons = (size * scale) / ICON.size;
  const reach = ICON.reach * (Math.min(icons, icons ** GROWTH) || 1);
  return Math.min(reach, tolerance === 'auto' ? Infinity : REACH_SHARE * tolerance) / scale;
}

/** When an item's ends are joined, under `joinEnds`: before the fit, after it, or not after all. */
export type JoinTiming = 'before' | 'after' | 'never';

/** The ends that touch in an item, and those of them that are joined. */
export class Joining {
  readonly joined: readonly EndPair[];

  constructor(
    private readonly touching: readonly EndPair[],
    private readonly options: CheckedOptions,
    readonly timing: JoinTiming,
  ) {
    this.joined = options.joinEnds && timing !== 'never' ? touching : [];
  }

  /** The farthest that joining moves an end. */
  get gap(): number {
    return this.joined.reduce((most, { gap }) => Math.max(most, gap), 0);
  }

  /** A report on the joined item as one on the item as given. A join at a corner would save no segment. */
  amend(report: Report, scale: number): Report {
    const { joinEnds, cornerAngle } = this.options;
    const [count, gap] = [this.joined.length, this.gap * scale];
    return {
      ...report,
      ...(this.timing === 'after'
        ? { points: report.points - count, maxError: report.maxError + gap }
        : { pointsBefore: report.pointsBefore + count, maxError: Math.max(report.maxError, gap) }),
      joinable: joinEnds ? 0 : this.touching.filter(({ turn }) => turn < radians(cornerAngle)).length,
    };
  }
}
