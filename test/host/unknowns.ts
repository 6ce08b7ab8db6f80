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
  /** Whether `triggerUndo` takes back edits that were not yet committed, or does nothing until they are. */
  undoTakesUncommitted: true,
  undoKeepsSelection: true,
  /** Whether edits that cancel out, as a layer that is made and removed again does, still leave a step to undo. */
  recordsCancelledEdits: true,
  copiesPluginData: true,
  /** Whether a network changes during the setter's call, or only before its promise resolves. */
  writeLandsAtOnce: true,
  /** Whether a cap that the typings lack, such as a highlight's, is read by its name, or as `NONE`. */
  returnsUnknownCaps: true,
  acceptsUnknownCaps: true,
  /** Whether a hidden layer keeps another out of its cell in a grid. */
  hiddenLayerHoldsCell: false,
  hasUnicodePropertyEscapes: false,
};

export type Unknowns = typeof UNKNOWNS;

/** Rows for `test.each`: the defaults, each switch flipped, and all flipped. */
export function everyUnknown(): [name: string, unknowns: Partial<Unknowns>][] {
  const flipped = Object.entries(UNKNOWNS).map(([key, value]) => [key, !value] as const);
  return [
    ['the defaults', {}],
    ...flipped.map(([key, value]): [string, Partial<Unknowns>] => [`${key}: ${value}`, { [key]: value }]),
    // With both of its first two switches flipped, `triggerUndo` could never do anything.
    [
      'every switch flipped',
      Object.assign({}, ...flipped.map(([key, value]) => ({ [key]: value })), { undoPassesCommit: true }),
    ],
  ];
}
