// Drawings with debris in them.
export const box = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;

/** Two colours that fall 1.6 px short of each other, and the slivers that a tracer fills that seam with. */
export const SEAM = {
  west: 'M10 10L100 10L100 70L100 130L100 190L10 190Z',
  east: box(101.6, 10, 90, 180),
  slivers: Array.from({ length: 12 }, (_, i) => `M100.8 ${10 + 15 * i}v15v-15z`),
};

/** The seam as a tracer writes it, each path stroked in its own colour. */
export function seamElements() {
  const path = (d, colour) => `<path d="${d}" fill="${colour}" stroke="${colour}"/>`;
  return [path(SEAM.west, 'navy'), path(SEAM.east, 'teal'), ...SEAM.slivers.map((d) => path(d, 'blue'))].join(
    '',
  );
}
