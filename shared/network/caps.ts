// Figma's stroke caps, as far as they bear on the ends of a path.

/** How far a plain cap's corners are from the end, in stroke weights. A round one looks the same at any angle. */
const PLAIN_CAPS = new Map([
  ['NONE', 0.5],
  // Saved files have this one, which Figma's typings lack. Any other that is not known may be a head.
  ['HIGHLIGHT', 0.5],
  ['SQUARE', Math.SQRT1_2],
  ['ROUND', 0],
]);

/** In stroke weights. Figma does not publish the size of its arrowheads, so this is on the generous side. */
const ARROW_REACH = 6;

/** The weight that an arrow is taken to have if none was given: Figma's default. */
const USUAL_WEIGHT = 1;

/** Whether the cap is an arrowhead or another head, which is lost if its end is joined or closed. */
export const isArrow = (cap = 'NONE'): boolean => !PLAIN_CAPS.has(cap);

/** How far a cap reaches from its end, in pixels. With no weight, only an arrow has a reach. */
export function capReach(cap = 'NONE', strokeWeight = 0): number {
  return isArrow(cap) ? ARROW_REACH * (strokeWeight || USUAL_WEIGHT) : PLAIN_CAPS.get(cap)! * strokeWeight;
}
