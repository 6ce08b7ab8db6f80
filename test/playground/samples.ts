// The drawings that the playground starts with, one kind of input a frame.
import type { Point } from '../../shared/geometry/cubic.js';
import { seededRandom } from '../support/shapes.js';
import { traced } from '../support/tracing.js';
import type * as Figma from '../host/figma.js';
import type { Host } from '../host/host.js';
import { solid } from '../host/nodes/properties.js';
import { Hand, pointsAlong, polyline } from './hand.js';

const INK = solid(0.12, 0.13, 0.17);
const DOT_SIZE = 4;
const BOARD = { width: 280, height: 300, gapX: 24, gapY: 48, columns: 3 };

export const PEN = { strokes: [INK], strokeWeight: 2, strokeCap: 'ROUND', strokeJoin: 'ROUND' } as const;

export const HELLO =
  'M24 122C48 108 72 68 66 46C61 30 47 44 46 66C45 88 43 108 41 126C48 98 62 90 70 95C79 101 67 125 81 126' +
  'C97 127 121 108 116 96C111 86 96 98 99 113C102 131 124 129 136 116C152 98 164 62 158 46C152 32 141 48 140 78' +
  'C139 104 140 126 154 126C174 126 201 68 194 46C189 32 178 48 177 78C176 104 177 126 190 126' +
  'C204 126 206 94 224 93C244 92 243 126 223 127C204 128 208 93 227 94C238 95 246 102 258 92';
const WAVE = 'M28 250C70 250 78 172 128 174C160 175 166 214 142 218C150 262 216 266 254 226';
const STAR = 'M82 30L96 68L137 70L105 95L116 134L82 112L48 134L59 95L27 70L68 68L82 30';
const HEART =
  'M200 134C168 110 152 92 154 70C157 42 192 40 200 68C208 40 243 42 246 70C248 92 232 110 200 134';
const HOUSE = 'M38 268V212L82 170L126 212V268H40';
const SPIRAL =
  'M200 218A7 7 0 0 1 214 218A17 17 0 0 1 180 218A28 28 0 0 1 236 218A40 40 0 0 1 156 218A50 50 0 0 1 206 168';
const LEAF = 'M42 168C22 92 78 30 180 28C186 120 134 178 56 170C78 126 104 96 140 66C98 88 66 122 42 168Z';
const KEY =
  'M140.5 212H252V234H238V258H220V234H206V250H188V234H140.5A46 46 0 1 1 140.5 212Z M66 223A17 17 0 1 0 100 223A17 17 0 1 0 66 223Z';
/** An anchor: lines, arcs, corners and a mirror axis. */
const LOGO =
  'M130 90.28A30 30 0 1 1 150 90.28V108H186A10 10 0 0 1 186 128H150V237.3A72 72 0 0 0 207.66 190.63' +
  'L192 184.93L230 152L242 203.13L228.33 198.15A94 94 0 0 1 160 257.85L140 276L120 257.85A94 94 0 0 1 51.67 198.15' +
  'L38 203.13L50 152L88 184.93L72.34 190.63A72 72 0 0 0 130 237.3V128H94A10 10 0 0 1 94 108H130Z' +
  'M126 62A14 14 0 1 0 154 62A14 14 0 1 0 126 62Z';
/** As a hand means them: a little askew, with ends that overshoot or fall short. */
export const SKETCHED = {
  Box: 'M32 36L128 33L130 104L34 108L31 30',
  Circle: 'M204 28A43 41 0 0 0 204 110A42 41 0 0 0 204 28A43 41 0 0 0 188 32',
  Triangle: 'M78 136L126 214L30 216L75 140',
  Tick: 'M164 180L190 210L248 140',
  Pigtail: 'M40 268C100 274 160 258 150 240C140 226 112 244 134 262C152 276 210 270 244 254',
};
/** A sun with a face, and a curl under it. */
export const DOODLE = {
  Face: 'M140 34A78 74 0 0 0 140 182A78 74 0 0 0 140 34',
  'Left eye': 'M112 80A10 12 0 0 0 112 104A10 12 0 0 0 112 80',
  'Right eye': 'M168 80A10 12 0 0 0 168 104A10 12 0 0 0 168 80',
  Smile: 'M98 128C114 164 166 164 182 128',
  Curl: 'M24 262C70 266 112 232 98 212C84 196 62 232 86 254C112 276 170 240 160 214C152 196 126 228 148 252C166 270 200 256 214 214L256 262',
};
/** An island's border runs from its north coast to its south coast. */
const BORDER = 'M146 38C112 84 178 112 150 152C124 188 112 214 138 264';
const WEST_COAST = 'M138 264C92 280 74 236 50 216C12 184 60 150 44 116C26 70 96 26 146 38';
const EAST_COAST = 'M138 264C176 250 226 262 234 214C240 182 262 164 250 126C236 84 200 48 146 38';
const BOWL = 'M44 176C44 290 236 290 236 176';
const STEAM = [
  'M96 142C62 104 130 80 100 36',
  'M148 148C114 108 182 80 152 28',
  'M198 142C170 108 226 84 202 48',
];
const COIL = 'M34 244C120 270 214 196 190 116C172 58 92 66 96 130C100 196 190 236 250 200';
const LETTER = 'M198 78C174 38 88 42 88 98C88 156 196 140 196 204C196 264 100 266 78 218';

export function addDot({ add }: Host, parent: Figma.BaseNode, { x, y }: Figma.Vector): Figma.EllipseNode {
  const place = { x: x - DOT_SIZE / 2, y: y - DOT_SIZE / 2, width: DOT_SIZE, height: DOT_SIZE };
  return add.ellipse({ ...place, name: 'Dot', fills: [INK], parent });
}

/** The outline of a stroke along `d` with round caps, as Outline Stroke gives. */
export function outlined(d: string, weight: number): string {
  const [spine] = pointsAlong(d, 3);
  const side = (points: readonly Point[]): Point[] =>
    points.map(([x, y], i) => {
      const [[ax, ay], [bx, by]] = [points[i - 1] ?? [x, y], points[i + 1] ?? [x, y]];
      const scale = weight / 2 / Math.hypot(bx - ax, by - ay);
      return [x + (by - ay) * scale, y - (bx - ax) * scale];
    });
  const [left, right] = [side(spine), side([...spine].reverse())];
  const capTo = (end: Point): string => `A${weight / 2} ${weight / 2} 0 0 1 ${end}`;
  return `${polyline(left)}${capTo(right[0])}L${right.slice(1).join('L')}${capTo(left[0])}Z`;
}

/** Two outlines with the same points along their border. */
function neighbours(hand: Hand): [west: string, east: string] {
  const rugged = (d: string): Point[] => {
    const [points] = pointsAlong(d, 2);
    return [points[0], ...hand.drift(hand.drift(points.slice(1, -1), 5, 7), 0.4, 1)];
  };
  const border = rugged(BORDER);
  const [west, east] = [WEST_COAST, EAST_COAST].map((coast) => polyline([...border, ...rugged(coast)], true));
  return [west, east];
}

export function addSamples(host: Host): void {
  const hand = new Hand(seededRandom(7));
  const pencil = (parent: Figma.FrameNode, name: string, d: string): unknown =>
    host.add.vector({ ...PEN, parent, name, d: hand.shaky(d) });
  const filled = (parent: Figma.FrameNode, name: string, d: string, fill: Figma.Paint): unknown =>
    host.add.vector({ parent, name, d, windingRule: 'EVENODD', fills: [fill], strokes: [] });

  const boards: Record<string, (parent: Figma.FrameNode) => unknown> = {
    'Shaky strokes': (parent) => [pencil(parent, 'Hello', HELLO), pencil(parent, 'Wave', WAVE)],
    'Corners and curves': (parent) =>
      Object.entries({ Star: STAR, Heart: HEART, House: HOUSE, Spiral: SPIRAL }).map(([name, d]) =>
        pencil(parent, name, d),
      ),
    'Dense outlines': (parent) => [
      filled(parent, 'Leaf', hand.traced(LEAF), solid(0.2, 0.66, 0.44)),
      filled(parent, 'Key', hand.traced(KEY), solid(0.98, 0.72, 0.2)),
    ],
    'Traced logo': (parent) => filled(parent, 'Logo', traced(LOGO), solid(0.09, 0.25, 0.55)),
    'Neighbouring regions': (parent) => {
      const [west, east] = neighbours(hand);
      return [
        filled(parent, 'West', west, solid(0.95, 0.55, 0.4)),
        filled(parent, 'East', east, solid(0.35, 0.72, 0.7)),
      ];
    },
    'Shaky shapes, to snap': (parent) => Object.entries(SKETCHED).map(([name, d]) => pencil(parent, name, d)),
    'Wobbly doodle, to smooth': (parent) =>
      Object.entries(DOODLE).map(([name, d]) =>
        host.add.vector({ ...PEN, parent, name, d: new Hand(seededRandom(d.length)).wobbly(d) }),
      ),
    'Overdrawn sketch, to merge': (parent) =>
      [...hand.overdrawn(BOWL, 5), ...STEAM.flatMap((d) => hand.overdrawn(d, 4))].map((d, i) =>
        host.add.vector({ ...PEN, strokeWeight: 1.5, parent, name: `Pass ${i + 1}`, d }),
      ),
    'Dots, to merge': (parent) => {
      const dots = pointsAlong(COIL, 2.5)[0].map(([x, y]) =>
        addDot(host, parent, { x: x + 6 * hand.noise(), y: y + 6 * hand.noise() }),
      );
      return host.add.group(dots, { name: 'Dots' });
    },
    'An outline, to make a stroke': (parent) =>
      filled(parent, 'Letter', outlined(LETTER, 26), solid(0.48, 0.38, 1)),
  };

  // Added last to first, so that the layer list reads in the order of the canvas.
  for (const [i, [name, fill]] of [...Object.entries(boards).entries()].reverse()) {
    const { width, height, gapX, gapY, columns } = BOARD;
    const [x, y] = [(i % columns) * (width + gapX), Math.floor(i / columns) * (height + gapY)];
    fill(host.add.frame({ name, x, y, width, height, cornerRadius: 8 }));
  }
}
