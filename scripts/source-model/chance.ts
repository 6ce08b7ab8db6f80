import { seededRandom } from '../../test/support/shapes.js';

/** Repeatable random choices. */
export class Chance {
  readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(seed);
  }

  odds(share: number): boolean {
    return this.next() < share;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** As likely to be in any one octave as in any other. */
  scale(low: number, high: number): number {
    return low * (high / low) ** this.next();
  }

  /** From a normal distribution of deviation 1. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.next() * items.length)];
  }
}
