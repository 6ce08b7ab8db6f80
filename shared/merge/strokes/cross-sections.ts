import { type Member, movedTo } from '../strands/approximate.js';
import { principalAxis } from '../strands/statistics.js';
import { byParameter } from '../strands/strand.js';

const SECTIONS_PER_BAND = 3;

/** The outermost section holds half a section's samples; with clearly less than that, strokes are missing. */
const FULL_SECTION = 0.45;

/** A broad bundle's band is this many standard deviations of its cross-section. */
const BAND_DEVIATIONS = 3;

/** A sample has this share in a section at the very edge of its reach, so that no section weighs nothing. */
const EDGE_SHARE = 0.01;

/** The section at `t` on the line through two others. An end section's mean lies inside its samples' end. */
function continued(a: Member, b: Member, t: number): Member {
  const share = Math.abs(t - b.t) / Math.max(Math.abs(b.t - a.t), b.size / (2 * SECTIONS_PER_BAND));
  return { ...b, x: b.x + share * (b.x - a.x), y: b.y + share * (b.y - a.y), t };
}

/**
 * The mean of the strokes at even steps along their line. The strokes have already said which samples belong
 * together; left to find its own feet, a curve would weave from one stroke to the next.
 */
export function crossSections(laid: readonly Member[], size: number): Member[] {
  const spacing = size / SECTIONS_PER_BAND;
  const sections = new Map<number, Member[]>();
  for (const member of laid) {
    const before = Math.floor(member.t / spacing);
    for (const key of [before, before + 1]) {
      const part = movedTo(member, member.t);
      part.weight *= 1 + EDGE_SHARE - Math.abs(member.t / spacing - key);
      if (!sections.get(key)?.push(part)) sections.set(key, [part]);
    }
  }
  const means = Array.from(sections.values(), (section) => {
    const { x, y, along } = principalAxis(section);
    const total = section.reduce((sum, { weight }) => sum + weight, 0);
    const t = section.reduce((sum, member) => sum + member.weight * member.t, 0) / total;
    return { x, y, t, weight: total, size: Math.max(size, BAND_DEVIATIONS * along), reach: Infinity };
  }).sort(byParameter);
  // The line ends where most strokes do, not where the last one does, off to its own side.
  const isSparse = (i: number, inward: number): boolean =>
    means[i].weight < FULL_SECTION * (means[i + inward * SECTIONS_PER_BAND]?.weight ?? 0);
  let [from, to] = [0, means.length - 1];
  while (from < SECTIONS_PER_BAND && isSparse(from, 1)) from++;
  while (to >= means.length - SECTIONS_PER_BAND && isSparse(to, -1)) to--;
  const kept = means.slice(from, to + 1).map((mean) => ({ ...mean, weight: 1 }));
  const last = kept.length - 1;
  const start = continued(kept[1], kept[0], (means[0].t + kept[0].t) / 2 - spacing / 3);
  const end = continued(
    kept[last - 1],
    kept[last],
    (means[means.length - 1].t + kept[last].t) / 2 + spacing / 3,
  );
  return [start].concat(kept, end);
}
