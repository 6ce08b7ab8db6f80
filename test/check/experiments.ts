// Answers by experiment what the simulated Figma can only guess.
import { UNKNOWNS, type Unknowns } from '../host/unknowns.js';
import {
  addOutline,
  addStroke,
  addVector,
  BLUE,
  distanceBetween,
  edgesOf,
  GRADIENT,
  polyline,
} from './drawings.js';
import type { Step } from './report.js';
import { ifAvailable, pause, Unavailable, within } from './scratch.js';

const UNKNOWN_CAP = 'HIGHLIGHT' as StrokeCap;

const succeeds = (work: () => unknown): Promise<boolean> =>
  Promise.resolve()
    .then(work)
    .then(
      () => true,
      () => false,
    );

/** A path that reaches out of any box drawn here, on the side of its origin. */
const WIDER = polyline([
  [-40, -30],
  [10, 5],
  [300, 200],
]);

const withUnknownCaps = (): VectorNetwork => ({
  ...WIDER,
  vertices: WIDER.vertices.map((vertex) => ({ ...vertex, strokeCap: UNKNOWN_CAP })),
});

/** Renames a layer, and tells whether `triggerUndo` takes that back. */
export async function undoesRenaming(
  node: SceneNode,
  isCommitted: boolean,
  between?: () => Promise<void>,
): Promise<boolean> {
  const { name } = node;
  figma.commitUndo();
  node.name = `${name}, renamed`;
  if (isCommitted) figma.commitUndo();
  await between?.();
  figma.triggerUndo();
  await pause();
  return !node.removed && node.name === name;
}

/** Whether the plugin can undo at all what it has committed. */
export const undoesCommitted = (stage: FrameNode): Promise<boolean> => undoesRenaming(stage, true);

const ANSWERS: { readonly [Name in keyof Unknowns]: (stage: FrameNode, home: PageNode) => Promise<boolean> } =
  {
    async acceptsUnclosedLoops(stage) {
      const node = await addStroke(stage);
      return succeeds(() =>
        node.setVectorNetworkAsync({ ...WIDER, regions: [{ windingRule: 'NONZERO', loops: [[0, 1]] }] }),
      );
    },
    async refitKeepsTurnedInPlace(stage) {
      const node = await addStroke(stage);
      node.rotation = 30;
      const before = edgesOf(node);
      const { vertices, segments } = node.vectorNetwork;
      // A spur from the first point widens the box, and the rest should stay where it is.
      const spur = { start: 0, end: vertices.length };
      await node.setVectorNetworkAsync({
        vertices: [...vertices, WIDER.vertices[0]],
        segments: [...segments, spur],
      });
      return distanceBetween(before, edgesOf(node).slice(0, -1)) < 0.01;
    },
    async keepsVertexOrder(stage) {
      const { vertices } = (await addVector(stage, WIDER)).vectorNetwork;
      return vertices[0].x < vertices[1].x && vertices[1].x < vertices[2].x;
    },
    async paintsFollowBox(stage) {
      const node = await addOutline(stage);
      node.fills = [GRADIENT];
      const before = JSON.stringify(node.fills);
      await node.setVectorNetworkAsync(WIDER);
      return JSON.stringify(node.fills) === before;
    },
    async keepsVariableWidth(stage) {
      const node = await addStroke(stage);
      await ifAvailable(
        'A width profile',
        () => (node.variableWidthStrokeProperties = { widthProfile: 'TAPER' }),
      );
      await node.setVectorNetworkAsync(WIDER);
      return node.variableWidthStrokeProperties?.widthProfile === 'TAPER';
    },
    async writtenFillsFollowLayer(stage) {
      const node = await addOutline(stage);
      await node.setVectorNetworkAsync(node.vectorNetwork);
      node.fills = [{ ...BLUE, opacity: 0.5 }];
      return (node.vectorNetwork.regions?.[0].fills?.[0].opacity ?? 0.5) === 0.5;
    },
    undoPassesCommit: undoesCommitted,
    undoTakesUncommitted: (stage) => undoesRenaming(stage, false),
    async undoKeepsSelection(stage) {
      figma.currentPage.selection = [stage];
      if (!(await undoesRenaming(stage, false)) && !(await undoesCommitted(stage)))
        throw new Unavailable('Nothing can be undone here.');
      return figma.currentPage.selection.length === 1;
    },
    // A live preview on the canvas needs this to be false: its overlay must leave no step behind.
    async recordsCancelledEdits(stage) {
      if (!(await undoesCommitted(stage))) throw new Unavailable('What was committed cannot be undone here.');
      return !(await undoesRenaming(stage, true, async () => {
        const overlay = await addStroke(stage);
        await pause();
        overlay.remove();
        figma.commitUndo();
      }));
    },
    async copiesPluginData(stage) {
      const node = await addStroke(stage);
      node.setPluginData('check', 'copied');
      return within(stage, node.clone()).getPluginData('check') === 'copied';
    },
    async writeLandsAtOnce(stage) {
      const node = await addStroke(stage);
      const writing = node.setVectorNetworkAsync(WIDER);
      const hasLanded = node.vectorNetwork.vertices.length === WIDER.vertices.length;
      await writing;
      return hasLanded;
    },
    async returnsUnknownCaps(stage, home) {
      const node = await addStroke(stage);
      // No plugin can make a highlight, so failing a write, one on the user's page is read.
      const [capped] = (await succeeds(() => node.setVectorNetworkAsync(withUnknownCaps())))
        ? [node]
        : home.findAllWithCriteria({ types: ['HIGHLIGHT'] });
      if (!capped) throw new Unavailable('Draw a highlight on a FigJam board, and run the check there.');
      return capped.vectorNetwork.vertices.some(({ strokeCap }) => strokeCap === UNKNOWN_CAP);
    },
    async acceptsUnknownCaps(stage) {
      const node = await addStroke(stage);
      return succeeds(() => node.setVectorNetworkAsync(withUnknownCaps()));
    },
    async hiddenLayerHoldsCell(stage) {
      const [first, second] = await ifAvailable('A grid', async () => {
        stage.layoutMode = 'GRID';
        stage.gridRowCount = stage.gridColumnCount = 2;
        const layers = [await addStroke(stage), await addStroke(stage)];
        layers[0].setGridChildPosition(1, 1);
        return layers;
      });
      first.visible = false;
      return !(await succeeds(() => second.setGridChildPosition(1, 1)));
    },
    hasUnicodePropertyEscapes: () =>
      succeeds(() => {
        // Put together here, since the build refuses such a pattern in any string.
        if (!new RegExp(['\\p', '{L}'].join(''), 'u').test('é')) throw new Error('It matches no letter.');
      }),
  };

const OVERLAY = [
  'An overlay can be kept out of the undo history.',
  'An overlay leaves a step in the undo history.',
];

export const EXPERIMENTS: readonly Step[] = (Object.keys(ANSWERS) as (keyof Unknowns)[]).map((name) => ({
  name,
  async run(stage, home) {
    const answer = await ANSWERS[name](stage, home);
    const status = answer === UNKNOWNS[name] ? 'SAME' : 'DIFFERS';
    const meaning = name === 'recordsCancelledEdits' ? ` ${OVERLAY[Number(answer)]}` : '';
    return {
      status,
      detail: `${answer}${status === 'DIFFERS' ? `, but ${!answer} in the simulation` : ''}.${meaning}`,
    };
  },
}));
