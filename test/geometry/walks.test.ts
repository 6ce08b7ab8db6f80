import { describe, expect, it } from 'vitest';
import { findWalks, walksFromFreeEnds } from '../../shared/geometry/walks.js';

describe('walks', () => {
  // Piece 0 is a ring by itself. Piece 1 follows piece 3, and piece 2 follows it backwards.
  const partners = [1, 0, 7, 5, undefined, 3, undefined, 2];
  const partnerOf = (end: number) => partners[end];

  it('take the place and direction of their earliest piece', () => {
    expect(findWalks(4, partnerOf)).toEqual([
      { entries: [0], closed: true },
      { entries: [6, 2, 5], closed: false },
    ]);
  });

  it('can start from the earlier free end, with the rings last', () => {
    expect(walksFromFreeEnds(4, partnerOf)).toEqual([
      { entries: [4, 3, 7], closed: false },
      { entries: [0], closed: true },
    ]);
  });
});
