import { expect, test } from 'vitest';
import { BoundsIndex } from '../../shared/geometry/bounds-index.js';
import { seededRandom } from '../support/shapes.js';

const gapTo = ([left, top, right, bottom], x, y) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

test.each([0, 1, 9, 400])('an index of %s boxes answers as a scan of them does', (count) => {
  const random = seededRandom(count + 1);
  // Every third box is the same, so that some cannot be told apart.
  const boxes = Array.from({ length: count }, (_, i) => {
    const [x, y] = [100 * random(), 100 * random()];
    return i % 3 === 0 ? [50, 50, 50, 50] : [x, y, x + 9 * random(), y + 9 * random()];
  });
  const index = new BoundsIndex(boxes);
  const keep = (i) => i % 5 !== 1;
  const kept = boxes.map((_, i) => i).filter(keep);
  for (let query = 0; query < 50; query++) {
    const [x, y] = query > 0 ? [100 * random(), 100 * random()] : [50, 50];
    const meeting = kept.filter(
      (i) => boxes[i][0] <= x + 20 && boxes[i][1] <= y + 10 && boxes[i][2] >= x && boxes[i][3] >= y,
    );
    expect(index.search(x, y, x + 20, y + 10, keep).sort((a, b) => a - b)).toEqual(meeting);
    const gaps = (some) => some.map((i) => gapTo(boxes[i], x, y));
    const nearest = gaps(kept)
      .filter((gap) => gap <= 12)
      .sort((a, b) => a - b);
    expect(gaps(index.neighbors(x, y, 4, 12, keep))).toEqual(nearest.slice(0, 4));
  }
});
