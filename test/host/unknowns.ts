/** What nobody here knows about Figma. The plugin must be right under either answer to each. */
export const UNKNOWNS = {
  /** Whether the setter takes the unclosed loops that the getter returns. */
  acceptsUnclosedLoops: false,
  /** Whether a rotated, flipped or skewed drawing stays put when its box is refitted. */
  refitKeepsTurnedInPlace: true,
  keepsVertexOrder: true,
  /** Whether gradients and images move with a refitted box. */
  paintsFollowBox: true,
  keepsVariableWidth: true,
  /** Whether a region that was written with the layer's own fills goes on following the layer's. */
  writtenFillsFollowLayer: true,
  /** Whether `triggerUndo` takes back a step that is already committed, or only goes back to the last commit. */
  undoPassesCommit: true,
  copiesPluginData: true,
  /** Whether a network changes during the setter's call, or only before its promise resolves. */
  writeLandsAtOnce: true,
};

export type Unknowns = typeof UNKNOWNS;

/** Rows for `test.each`: the defaults, each switch flipped, and all flipped. */
export function everyUnknown(): [name: string, unknowns: Partial<Unknowns>][] {
  const flipped = Object.entries(UNKNOWNS).map(([key, value]) => [key, !value] as const);
  return [
    ['the defaults', {}],
    ...flipped.map(([key, value]): [string, Partial<Unknowns>] => [`${key}: ${value}`, { [key]: value }]),
    ['every switch flipped', Object.fromEntries(flipped)],
  ];
}
