// Runs Batten's commands on layers that are made for them, and checks each result, its undo and its Restore.
import { inPanel, runCommand } from './batten.js';
import {
  addOutline,
  addStroke,
  distanceBetween,
  edgesOf,
  GRADIENT,
  polyline,
  shakyCircle,
  wave,
} from './drawings.js';
import { undoesCommitted } from './experiments.js';
import type { Finding, Step } from './report.js';
import { ifAvailable, pause, within } from './scratch.js';

const TOLERANCE = 1;
/** In pixels: what measuring by chords, and Figma's float32, may add. */
const SLACK = 0.06;
const SCALE: Constraints = { horizontal: 'SCALE', vertical: 'SCALE' };

function ensure(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

const pointsOf = (node: VectorNode): number => node.vectorNetwork.vertices.length;

/** All of a layer's look that a write could lose. Figma may adjust a gradient to the new box, so only its kind counts. */
function lookOf(node: VectorNode): string {
  const caps = node.vectorNetwork.vertices.map(({ strokeCap }) => strokeCap).filter((cap) => cap !== 'NONE');
  const { strokeWeight, dashPattern, complexStrokeProperties, variableWidthStrokeProperties, constraints } =
    node;
  const paints = node.strokes.map(({ type }) => type);
  const widths = variableWidthStrokeProperties?.widthProfile;
  return JSON.stringify([
    caps,
    paints,
    strokeWeight,
    dashPattern,
    complexStrokeProperties,
    widths,
    constraints,
  ]);
}

/** Gives a function that fails unless the layer is as it is now. */
function remember(node: VectorNode): (after: string) => void {
  const [edges, points, look] = [edgesOf(node), pointsOf(node), lookOf(node)];
  return (after) => {
    ensure(!node.removed && node.visible, `After ${after}, the layer is gone or hidden.`);
    ensure(pointsOf(node) === points, `After ${after}, it has ${pointsOf(node)} points and not ${points}.`);
    const moved = distanceBetween(edges, edgesOf(node));
    ensure(moved < SLACK, `After ${after}, it has moved by ${moved.toFixed(2)} px.`);
    ensure(lookOf(node) === look, `After ${after}, its style has changed.`);
  };
}

/**
 * Runs `work`, undoes it, runs it again, and restores. `work` checks its own result, and gives the layers to restore.
 * `isAsBefore` fails unless the sources are as they were.
 */
async function checkCycle(
  stage: FrameNode,
  isAsBefore: (after: string) => void,
  work: () => Promise<readonly SceneNode[]>,
): Promise<Finding> {
  const layerCount = stage.findAll().length;
  const isWhole = (after: string): void => {
    isAsBefore(after);
    ensure(stage.findAll().length === layerCount, `After ${after}, a layer is left over.`);
  };
  const canUndo = await undoesCommitted(stage);
  if (canUndo) {
    await work();
    figma.commitUndo();
    figma.triggerUndo();
    await pause();
    isWhole('one undo');
  }
  await runCommand('restore', await work());
  isWhole('Restore');
  return {
    status: 'PASS',
    detail: canUndo ? undefined : 'Undo was not tried: a plugin cannot trigger it here.',
  };
}

type Maker = (stage: FrameNode) => Promise<VectorNode>;

const styled =
  (what: string, style: (node: VectorNode) => unknown): Maker =>
  async (stage) => {
    const node = await addStroke(stage);
    await ifAvailable(what, () => style(node));
    return node;
  };

const addComponent = (stage: FrameNode): Promise<ComponentNode> =>
  ifAvailable('A component', () => within(stage, figma.createComponent()));

/** A row with a gap in it, for a layer that `add` makes. */
async function inAutoLayout(
  stage: FrameNode,
  add: (parent: FrameNode) => Promise<VectorNode>,
): Promise<VectorNode> {
  const row = within(stage, figma.createFrame());
  await ifAvailable('An auto layout', () => (row.layoutMode = 'HORIZONTAL'));
  within(row, figma.createRectangle());
  const node = await add(row);
  within(row, figma.createRectangle());
  return node;
}

const STROKES: Readonly<Record<string, Maker>> = {
  'a plain stroke': addStroke,
  'a turned stroke': styled('A turned layer', (node) => (node.rotation = 30)),
  'a flipped and skewed stroke': styled('A skewed layer', (node) => {
    node.relativeTransform = [
      [-1, 0.6, 300],
      [0, 0.8, 40],
    ];
  }),
  'in a group in a turned frame': async (stage) => {
    const frame = within(stage, figma.createFrame());
    const node = await addStroke(frame);
    figma.group([node], frame).rotation = -20;
    frame.rotation = 50;
    return node;
  },
  'in a component': async (stage) =>
    Object.assign(await addStroke(await addComponent(stage)), { constraints: SCALE }),
  'in an auto layout': (stage) => inAutoLayout(stage, addStroke),
  'with a brush': styled('A brush', async (node) => {
    await figma.loadBrushesAsync('STRETCH');
    node.complexStrokeProperties = {
      type: 'BRUSH',
      brushType: 'STRETCH',
      brushName: 'HEIST',
      direction: 'FORWARD',
    };
  }),
  'with a width profile': styled(
    'A width profile',
    (node) => (node.variableWidthStrokeProperties = { widthProfile: 'TAPER' }),
  ),
  'with an arrowhead': styled('An arrowhead', (node) => {
    const { vertices, segments } = polyline(wave());
    const last = vertices.length - 1;
    return node.setVectorNetworkAsync({
      vertices: vertices.map((vertex, i) => ({ ...vertex, strokeCap: i === last ? 'ARROW_LINES' : 'NONE' })),
      segments,
    });
  }),
  'with dashes and a gradient': styled('A dashed gradient', (node) =>
    Object.assign(node, { dashPattern: [6, 4], strokes: [GRADIENT] }),
  ),
  'a long stroke, handed over': (stage) => addStroke(stage, wave(300)),
};

/** A command that changes a layer's own path, which must lose points and move by no more than `reach`. */
function inPlace(command: string, make: Maker, reach: number, parameters?: ParameterValues): Step['run'] {
  return async (stage) => {
    const node = await make(stage);
    const [edges, points, look] = [edgesOf(node), pointsOf(node), lookOf(node)];
    // An auto layout places a layer by its box, which moves with the path.
    const isInFlow = node.parent?.type === 'FRAME' && node.parent.layoutMode !== 'NONE';
    return checkCycle(stage, remember(node), async () => {
      const toast = await runCommand(command, [node], parameters);
      ensure(
        pointsOf(node) < points / 2,
        `It has ${pointsOf(node)} of its ${points} points. The toast: ${toast}`,
      );
      const distance = distanceBetween(edges, edgesOf(node));
      ensure(
        distance <= (isInFlow ? 2.5 : 1) * reach + SLACK,
        `It is ${distance.toFixed(2)} px from the original.`,
      );
      ensure(lookOf(node) === look, 'Its style has changed.');
      return [node];
    });
  };
}

/** A command or a button that puts one vector in the place of others. `check` is given that vector. */
function replacing(
  make: (stage: FrameNode) => Promise<readonly SceneNode[]>,
  replace: (sources: readonly SceneNode[]) => Promise<string>,
  check: (made: VectorNode, sources: readonly SceneNode[]) => void,
): Step['run'] {
  return async (stage) => {
    const sources = await make(stage);
    const checks = sources.map((node) =>
      node.type === 'VECTOR'
        ? remember(node)
        : (after: string) => ensure(node.visible, `After ${after}, it is hidden.`),
    );
    return checkCycle(
      stage,
      (after) => checks.forEach((each) => each(after)),
      async () => {
        const toast = await replace(sources);
        const [made] = figma.currentPage.selection;
        if (sources.some(({ visible }) => visible) || made?.type !== 'VECTOR')
          throw new Error(`Nothing took their place. The toast: ${toast}`);
        ensure(made.parent?.id === sources[0].parent?.id, 'The result has another parent.');
        check(made, sources);
        return [made];
      },
    );
  };
}

const byCommand = (command: string) => (sources: readonly SceneNode[]) => runCommand(command, sources);
const byButton = (type: 'join-layers' | 'flatten') => (sources: readonly SceneNode[]) =>
  inPanel(sources, async (batten) => (await batten.ask({ type }, 'outcome')).message);

function liesOn(reach: number): (made: SceneNode, sources: readonly SceneNode[]) => void {
  return (made, [source]) => {
    const [a, b] = [made, source].map((node) => node.absoluteBoundingBox ?? node);
    const off = Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
    ensure(off <= reach, `The result lies ${off.toFixed(1)} px from its source.`);
  };
}

/** Two Applies, of which the panel's undo key must take back the second alone. */
async function checkPanelUndo(stage: FrameNode): Promise<Finding> {
  const node = await addStroke(stage);
  await inPanel([node], async (batten, { layers: [{ id, revision }] }) => {
    for (const count of [9, 5]) {
      const layers = [{ id, revision, network: polyline(wave(count)) }];
      await batten.ask({ type: 'apply', layers, asCopy: false, maxError: 1 }, 'outcome');
    }
    ensure(pointsOf(node) === 5, 'Apply did not write.');
    await batten.ask({ type: 'view', view: 'simplify' }, 'selection');
    await batten.ask({ type: 'undo' }, 'selection');
    ensure(pointsOf(node) === 9, `The layer has ${pointsOf(node)} points, and not the 9 of the first Apply.`);
    ensure(figma.currentPage.selection[0]?.id === id, 'The layer is no longer selected.');
  });
  return { status: 'PASS' };
}

const OTHERS: Readonly<Record<string, Step['run']>> = {
  Smooth: inPlace('smooth', addStroke, 10, { amount: '30' }),
  Snap: inPlace('snap', (stage) => addStroke(stage, shakyCircle()), 3),
  Merge: replacing(
    async (stage) => [await addStroke(stage, wave(40, 100)), await addStroke(stage, wave(40, 102))],
    byCommand('merge'),
    liesOn(4),
  ),
  'Outline to stroke: in a component': replacing(
    async (stage) => [Object.assign(await addOutline(await addComponent(stage)), { constraints: SCALE })],
    byCommand('centreline'),
    (made, sources) => {
      liesOn(4.5)(made, sources);
      ensure(
        Math.abs(Number(made.strokeWeight) - 8) < 0.2,
        `Its weight is ${Number(made.strokeWeight)}, not 8.`,
      );
      ensure(made.constraints.horizontal === 'SCALE', 'It no longer scales.');
    },
  ),
  'Outline to stroke: in an auto layout': replacing(
    async (stage) => [await inAutoLayout(stage, addOutline)],
    byCommand('centreline'),
    (made) =>
      ensure(made.layoutPositioning === 'AUTO' && made.x === 100, 'It has lost its place in the flow.'),
  ),
  'Outline to stroke: a mask': replacing(
    async (stage) => [Object.assign(await addOutline(stage), { isMask: true })],
    byCommand('centreline'),
    (made) => ensure(made.isMask, 'It no longer masks.'),
  ),
  'Join layers': replacing(
    async (stage) => [
      await addStroke(stage, [
        [0, 0],
        [50, 9],
      ]),
      await addStroke(stage, [
        [50, 9],
        [99, 30],
      ]),
    ],
    byButton('join-layers'),
    (made, sources) => {
      liesOn(SLACK)(made, sources);
      ensure(pointsOf(made) === 3, `It has ${pointsOf(made)} points, not 3.`);
    },
  ),
  'Flatten a copy': replacing(
    async (stage) => [Object.assign(within(stage, figma.createRectangle()), { x: 40, rotation: 30 })],
    byButton('flatten'),
    liesOn(SLACK),
  ),
  'Undo from the panel': checkPanelUndo,
};

export const COMMAND_CHECKS: readonly Step[] = [
  ...Object.entries(STROKES).map(([name, make]) => ({
    name: `Simplify: ${name}`,
    run: inPlace('simplify', make, TOLERANCE, { tolerance: String(TOLERANCE) }),
  })),
  ...Object.entries(OTHERS).map(([name, run]) => ({ name, run })),
];
