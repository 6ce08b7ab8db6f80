import { formatCount } from '../shared/comparison.js';

/** "1 point", "1,200 points". */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
