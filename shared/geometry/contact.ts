// Where two segments cross or come close. Both are halved until they are flat, and a pair of halves is dropped as
// soon as a line separates them. Curves that cross by less than the precision asked for count as touching.
import { type Cubic, isLine, norm, type Point, split, unit } from './cubic.js';
import { nearestShare } from './polyline.js';
import { boxesMeet } from './segment-index.js';

export interface Contact {
  /** Each passes from one side of the other to its other side. */
  crosses: boolean;
  /** The first and last share of each segment at which they meet. */
  readonly first: [number, number];
  readonly second: [number, number];
}

/** Twice the signed area between a segment's chord and a point. */
const sideOf = (c: Cubic, x: number, y: number): number =>
  (c[6] - c[0]) * (y - c[1]) - (c[7] - c[1]) * (x - c[0]);

const shareOnChord = (c: Cubic, x: number, y: number): number =>
  nearestShare(x - c[0], y - c[1], c[6] - c[0], c[7] - c[1]);

function distanceToChord(c: Cubic, x: number, y: number): number {
  const share = shareOnChord(c, x, y);
  return norm(x - c[0] - share * (c[6] - c[0]), y - c[1] - share * (c[7] - c[1]));
}

function bulgeOf(c: Cubic): number {
  return isLine(c) ? 0 : Math.max(distanceToChord(c, c[2], c[3]), distanceToChord(c, c[4], c[5]));
}

/** Whether `b` lies more than `reach` outside the band along the chord of `a` that holds `a`. */
function isBesideBand(a: Cubic, b: Cubic, reach: number): boolean {
  const margin = reach * norm(a[6] - a[0], a[7] - a[1]);
  const first = sideOf(a, a[2], a[3]);
  const second = sideOf(a, a[4], a[5]);
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < 8; i += 2) {
    const side = sideOf(a, b[i], b[i + 1]);
    if (side < low) low = side;
    if (side > high) high = side;
  }
  return low > Math.max(0, first, second) + margin || high < Math.min(0, first, second) - margin;
}

/** Whether the segments share an anchor, and a line through it has one of them on each side. */
function partAtAnchor(a: Cubic, b: Cubic): boolean {
  for (let i = 0; i <= 6; i += 6) {
    for (let j = 0; j <= 6; j += 6) {
      const x = a[i];
      const y = a[i + 1];
      if (x !== b[j] || y !== b[j + 1]) continue;
      const alongA: Point = unit(a[6 - i] - x, a[7 - i] - y);
      const alongB: Point = unit(b[6 - j] - x, b[7 - j] - y);
      const nx = alongA[0] - alongB[0];
      const ny = alongA[1] - alongB[1];
      let parted = nx !== 0 || ny !== 0;
      for (let k = 0; k < 8 && parted; k += 2)
        parted = (a[k] - x) * nx + (a[k + 1] - y) * ny >= 0 && (b[k] - x) * nx + (b[k + 1] - y) * ny <= 0;
      return parted;
    }
  }
  return false;
}

/** No drawing needs more halvings; this only guards against a precision below that of the numbers. */
const SMALLEST_SHARE = 2 ** -20;

class ContactSearch {
  contact?: Contact;

  constructor(
    private readonly reach: number,
    private readonly precision: number,
  ) {}

  /** `a` is the part of the first segment from share `a0` to `a1`, and `b` likewise of the second. */
  visit(a: Cubic, a0: number, a1: number, b: Cubic, b0: number, b1: number): void {
    const { reach } = this;
    if (!boxesMeet(a, b, reach) || (reach === 0 && partAtAnchor(a, b))) return;
    if (isBesideBand(a, b, reach) || isBesideBand(b, a, reach)) return;
    const bulgeA = a1 - a0 > SMALLEST_SHARE ? bulgeOf(a) : 0;
    const bulgeB = b1 - b0 > SMALLEST_SHARE ? bulgeOf(b) : 0;
    if (Math.max(bulgeA, bulgeB) <= this.precision) return this.compareChords(a, a0, a1, b, b0, b1);
    if (bulgeA >= bulgeB) {
      const halves = split(a, 0.5);
      this.visit(halves[0], a0, (a0 + a1) / 2, b, b0, b1);
      this.visit(halves[1], (a0 + a1) / 2, a1, b, b0, b1);
    } else {
      const halves = split(b, 0.5);
      this.visit(a, a0, a1, halves[0], b0, (b0 + b1) / 2);
      this.visit(a, a0, a1, halves[1], (b0 + b1) / 2, b1);
    }
  }

  private compareChords(a: Cubic, a0: number, a1: number, b: Cubic, b0: number, b1: number): void {
    const record = (crosses: boolean, onA: number, onB: number): void =>
      this.record(crosses, a0 + onA * (a1 - a0), b0 + onB * (b1 - b0));
    const [startA, endA] = [sideOf(b, a[0], a[1]), sideOf(b, a[6], a[7])];
    const [startB, endB] = [sideOf(a, b[0], b[1]), sideOf(a, b[6], b[7])];
    if (startA * endA < 0 && startB * endB < 0)
      return record(true, startA / (startA - endA), startB / (startB - endB));
    for (let i = 0; i <= 6 && this.reach > 0; i += 6) {
      if (distanceToChord(b, a[i], a[i + 1]) <= this.reach)
        record(false, i / 6, shareOnChord(b, a[i], a[i + 1]));
      if (distanceToChord(a, b[i], b[i + 1]) <= this.reach)
        record(false, shareOnChord(a, b[i], b[i + 1]), i / 6);
    }
  }

  private record(crosses: boolean, onA: number, onB: number): void {
    const contact = (this.contact ??= { crosses, first: [onA, onA], second: [onB, onB] });
    contact.crosses ||= crosses;
    contact.first[0] = Math.min(contact.first[0], onA);
    contact.first[1] = Math.max(contact.first[1], onA);
    contact.second[0] = Math.min(contact.second[0], onB);
    contact.second[1] = Math.max(contact.second[1], onB);
  }
}

/**
 * Where two segments cross or come within `reach` of each other, if they do. A reach of 0 finds crossings only,
 * which is how to ask about segments that are joined.
 */
export function contactBetween(a: Cubic, b: Cubic, reach: number, precision: number): Contact | undefined {
  const search = new ContactSearch(reach, precision);
  search.visit(a, 0, 1, b, 0, 1);
  return search.contact;
}

/** Whether a segment makes a loop. */
export function crossesItself(c: Cubic, precision: number): boolean {
  const advances = (i: number): boolean =>
    (c[i + 2] - c[i]) * (c[6] - c[0]) + (c[i + 3] - c[i + 1]) * (c[7] - c[1]) >= 0;
  const open = c[0] !== c[6] || c[1] !== c[7];
  if ((open && advances(0) && advances(2) && advances(4)) || bulgeOf(c) <= precision) return false;
  const [head, tail] = split(c, 0.5);
  return (
    contactBetween(head, tail, 0, precision) !== undefined ||
    crossesItself(head, precision) ||
    crossesItself(tail, precision)
  );
}
