// Drawings with something for each of the finder's rules, and the figures by which a result is compared with them.
import { type Chain, SMOOTH_TURN } from '../../shared/geometry/chain.js';
import { chord, curvatureAt, isLine, startDirection, turnAt } from '../../shared/geometry/cubic.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { cubicsData, densePoints, jitter, polylineData, seededRandom } from '../support/shapes.js';
import { ICONS, recurved, sampled, staired, traced } from '../support/tracing.js';

const DRAWINGS = {
  ...ICONS,
  castle: 'M10.3 30.4H50.3V60.4H80.3V30.4H120.3V60.4H150.3V30.4H190.3V170.4H10.3Z',
  gem: 'M60.2 10.3H150.2L200.2 60.3L105.2 155.3L10.2 60.3Z',
  keyhole: 'M10.3 60.4V34.4A24 24 0 0 1 58.3 34.4V60.4Q34.3 48.4 10.3 60.4Z',
  tile: 'M22.3 10.4H46.3A12 12 0 0 1 58.3 22.4V46.4A12 12 0 0 1 46.3 58.4H22.3A12 12 0 0 1 10.3 46.4V22.4A12 12 0 0 1 22.3 10.4Z',
  rainbow: 'M10.3 120.4A100 100 0 0 1 210.3 120.4H175.3A65 65 0 0 0 45.3 120.4Z',
  dart: 'M10.3 10.4L230.3 52.4L10.3 94.4L50.3 52.4Z',
  bone: 'M40.3 20.4H150.3A30 30 0 0 1 180.3 50.4V64.4A14 14 0 0 1 166.3 78.4H150.3A22 22 0 0 0 128.3 100.4V130.4H40.3A30 30 0 0 1 10.3 100.4V50.4A30 30 0 0 1 40.3 20.4Z',
  drop: 'M100.3 10.2C130.3 70.2 185.3 110.2 175.3 170.2C168.3 215.2 130.3 232.2 100.3 232.2C70.3 232.2 32.3 215.2 25.3 170.2C15.3 110.2 70.3 70.2 100.3 10.2Z',
  leaf: 'M10.3 150.4C20.3 60.4 90.3 20.4 200.3 10.4C190.3 110.4 120.3 165.4 10.3 150.4Z',
  bean: 'M60.3 20.4C100.3 5.4 120.3 60.4 160.3 50.4C200.3 40.4 225.3 90.4 190.3 125.4C150.3 165.4 40.3 160.4 15.3 100.4C3.3 70.4 20.3 35.4 60.3 20.4Z',
  fin: 'M10.3 160.4A150 150 0 0 1 160.3 10.4C120.3 60.4 150.3 90.4 190.3 120.4C150.3 170.4 80.3 130.4 10.3 160.4Z',
  arch: 'M10.3 140.4C10.3 0.4 190.3 0.4 190.3 140.4C140.3 110.4 60.3 110.4 10.3 140.4Z',
  disc: 'M10.3 60.4A50 50 0 1 1 110.3 60.4A50 50 0 1 1 10.3 60.4Z',
};

/** One of the drawings at a scale, turned by an angle in degrees. */
export function drawing(name, scale = 1, degrees = 0) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => scale * part((degrees * Math.PI) / 180));
  const place = (c) =>
    c.map((_, i) => (i % 2 ? c[i - 1] * sin + c[i] * cos : c[i] * cos - c[i + 1] * sin + 300 * sin));
  return parsePathData(DRAWINGS[name])
    .map(({ segments }) => cubicsData(segments.map(place), true))
    .join('');
}

export const DRAWING_NAMES = Object.keys(DRAWINGS);

const shaken = (d, step, amount) =>
  parsePathData(d)
    .map(({ segments }) => polylineData(jitter(densePoints(segments, step).slice(1), amount), true))
    .join('');

export const DAMAGES = {
  none: (d) => d,
  sampled,
  faceted: (d) => sampled(d, 9),
  traced,
  staired,
  jittered: (d) => shaken(d, 2, 0.3),
  recurved: (d) => recurved(d, 0.3, seededRandom(1)),
  wavering: (d) => recurved(d, 0.7, seededRandom(2)),
};

const segmentsOf = (chains: Chain[]) => chains.flatMap(({ segments }) => segments);
const linesOf = (chains) => segmentsOf(chains).filter(isLine);
const radiusOf = (c) => 1 / Math.abs(curvatureAt(c, 0.5));
const arcsOf = (chains) =>
  segmentsOf(chains).filter(
    (c) =>
      !isLine(c) && [0, 0.25, 1].every((t) => Math.abs(Math.abs(curvatureAt(c, t)) * radiusOf(c) - 1) < 0.03),
  );

/** How many different values there are, taking those within `slack` for one. */
const distinct = (values, slack) =>
  values.sort((a, b) => a - b).filter((value, i) => !(value - values[i - 1] <= slack)).length;

function centreOf(c) {
  const [x, y] = startDirection(c);
  const reach =
    Math.sign(curvatureAt(c, 0.5)) *
    (chord(c) / (2 * Math.abs(((c[7] - c[1]) * x - (c[6] - c[0]) * y) / chord(c))));
  return [c[0] - reach * y, c[1] + reach * x];
}

export const FIGURES = {
  segments: (chains) => segmentsOf(chains).length,
  lines: (chains) => linesOf(chains).length,
  'free curves': (chains) => segmentsOf(chains).length - linesOf(chains).length - arcsOf(chains).length,
  corners: (chains) =>
    chains.flatMap(({ segments, closed }) =>
      segments.filter((c, i) => (closed || i > 0) && Math.abs(turnAt(segments.at(i - 1), c)) > SMOOTH_TURN),
    ).length,
  diagonals: (chains) =>
    linesOf(chains).filter((c) => Math.abs(Math.abs(c[6] - c[0]) - Math.abs(c[7] - c[1])) < 1e-3).length,
  'heights of level lines': (chains) =>
    distinct(
      linesOf(chains)
        .filter((c) => Math.abs(c[7] - c[1]) < 1e-3)
        .map((c) => c[1]),
      1e-3,
    ),
  radii: (chains) =>
    distinct(
      arcsOf(chains).map((c) => Math.hypot(centreOf(c)[0] - c[0], centreOf(c)[1] - c[1])),
      0.01,
    ),
  centres: (chains) =>
    distinct(
      arcsOf(chains).map((c) => centreOf(c)[0] + Math.PI * centreOf(c)[1]),
      0.01,
    ),
};
