// Shapes that share a border are written together or not at all, and with digits that keep the border shut.
import { DisjointSets } from '../../shared/base/disjoint-sets.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { decimalsForArms } from './compact.js';
import type { Part, PartFit } from './part.js';
import type { Replacement } from './rewrite.js';

export interface BorderedFit extends PartFit {
  /** What it shares a border with: a part, or nothing for a shape that is left as it is. */
  readonly neighbours: readonly (Part | undefined)[];
}

/** Whether two of the subpaths have a segment between the same two anchors. */
function shareASegment(subpaths: readonly Subpath[]): boolean {
  if (subpaths.length < 2) return false;
  const owners = new Map<string, Subpath>();
  return subpaths.some((subpath) =>
    subpath.segments.some((c) => {
      const ends = [`${c[0]} ${c[1]}`, `${c[6]} ${c[7]}`].sort().join();
      const owner = owners.get(ends) ?? subpath;
      owners.set(ends, subpath);
      return owner !== subpath;
    }),
  );
}

const needsMoreDigits = ({ subpaths, decimals }: Replacement): boolean =>
  subpaths.some((subpath) => decimalsForArms(subpath, decimals) > decimals);

/**
 * Sides in the same units round alike, and meet exactly. A side in other units, or one that is not rewritten, cannot:
 * one more digit then leaves a gap of under a hundredth of the tolerance.
 */
function roundAlike(group: readonly BorderedFit[]): PartFit[] {
  const all = group.flatMap(({ replacements }) => [...replacements.values()]);
  const bordered = group[0].neighbours.length > 0 || all.some(({ subpaths }) => shareASegment(subpaths));
  if (!bordered) return [...group];
  const parts = new Set<Part | undefined>(group.map(({ part }) => part));
  const units = new Set(group.map(({ part }) => `${part.space}`));
  const meetExactly =
    units.size === 1 && group.every(({ neighbours }) => neighbours.every((each) => parts.has(each)));
  const extra = meetExactly && !all.some(needsMoreDigits) ? 0 : 1;
  const decimals = all.reduce((most, each) => Math.max(most, each.decimals), 0);
  return group.map((fit) => ({
    ...fit,
    replacements: new Map(
      Array.from(fit.replacements, ([shape, each]) => [
        shape,
        { ...each, decimals: (units.size === 1 ? decimals : each.decimals) + extra, uniform: true },
      ]),
    ),
  }));
}

/** The fits that changed something, in groups that are connected by borders. */
export function borderGroups(fits: readonly BorderedFit[]): PartFit[][] {
  const changed = fits.filter(({ replacements }) => replacements.size > 0);
  const indices = new Map<Part | undefined, number>(changed.map(({ part }, i) => [part, i]));
  const sets = new DisjointSets(changed.length);
  changed.forEach(({ neighbours }, i) => neighbours.forEach((each) => sets.unite(i, indices.get(each) ?? i)));
  const groups = changed.map((): BorderedFit[] => []);
  changed.forEach((fit, i) => groups[sets.find(i)].push(fit));
  return groups.filter((group) => group.length > 0).map(roundAlike);
}
