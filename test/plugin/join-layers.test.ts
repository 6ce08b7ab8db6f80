// Joining must not change how the drawing looks.
import { expect, test } from 'vitest';
import { Host } from '../host/index.js';
import { openPanel, run, saveSettings } from './support.js';

const HAIRPIN = ['M0 0L100 0', 'M100 0L0 40'];
const brush = (brushName) => ({
  complexStrokeProperties: { type: 'BRUSH', brushType: 'STRETCH', brushName, direction: 'FORWARD' },
});
const GRADIENT = {
  type: 'GRADIENT_LINEAR',
  gradientTransform: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  gradientStops: [],
};

async function join(host, pieces) {
  host.select(...pieces);
  await (await openPanel(host)).send({ type: 'join-layers' });
  return pieces[0].visible ? undefined : host.page.selection[0];
}

const joinAtTip = (node) => node.vectorNetwork.vertices.find(({ x }) => x === 100).strokeJoin;

test.each([
  ['differ in brush', brush('HEIST'), brush('NOIR')],
  ['differ in having a brush', brush('HEIST'), {}],
  ['differ in miter limit', { strokeMiterLimit: 9 }, {}],
  ['each start their dashes anew', { dashPattern: [9, 9] }, { dashPattern: [9, 9] }],
  ['each spread a gradient over their own box', { strokes: [GRADIENT] }, { strokes: [GRADIENT] }],
])('strokes that %s are not joined', async (_, ...styles) => {
  const host = new Host();
  expect(
    await join(
      host,
      HAIRPIN.map((d, i) => host.add.vector({ d, ...styles[i] })),
    ),
  ).toBeUndefined();
});

test('strokes on either side of a filled layer are not joined', async () => {
  const host = new Host();
  const [below, , above] = [
    host.add.vector({ d: HAIRPIN[0] }),
    host.add.ellipse(),
    host.add.vector({ d: HAIRPIN[1] }),
  ];
  expect(await join(host, [below, above])).toBeUndefined();
});

test('strokes of one brush are joined, and keep it', async () => {
  const host = new Host();
  const joined = await join(
    host,
    HAIRPIN.map((d) => host.add.vector({ d, ...brush('NOIR') })),
  );
  expect(joined).toMatchObject(brush('NOIR'));
});

test('a loop that joining closes keeps its stroke centred, as it was drawn while open', async () => {
  const host = new Host();
  const pieces = [...HAIRPIN, 'M0 40L0 0'].map((d) => host.add.vector({ d, strokeAlign: 'INSIDE' }));
  expect((await join(host, pieces)).strokeAlign).toBe('CENTER');
});

test.each([
  ['ROUND', HAIRPIN, 'ROUND'],
  ['NONE', HAIRPIN, 'BEVEL'],
  // A square corner's miter only fills the notch, and a gentle joint must stay free to be simplified away.
  ['NONE', ['M0 0L100 0', 'M100 0L100 40'], 'MITER'],
  ['ROUND', ['M0 0L100 0', 'M100 0L200 9'], 'MITER'],
])(
  '%s caps that meet in %j make a %s join, between layers and within one',
  async (strokeCap, paths, wanted) => {
    const host = new Host();
    expect(
      joinAtTip(
        await join(
          host,
          paths.map((d) => host.add.vector({ d, strokeCap })),
        ),
      ),
    ).toBe(wanted);

    const layer = host.add.vector({ d: paths.join(''), strokeCap });
    host.select(layer);
    saveSettings(host, { joinEnds: true });
    await run(host, 'simplify');
    expect([layer.vectorNetwork.vertices.length, joinAtTip(layer)]).toEqual([3, wanted]);
  },
);
