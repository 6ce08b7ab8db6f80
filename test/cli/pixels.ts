import type { Page } from 'playwright-core';

export interface PixelDifference {
  /** Pixels whose colour differs visibly. */
  changed: number;
  /** Those of them with no edge of the first picture within the tolerance. */
  stray: number;
  /** Pixels that lie on an edge of the first picture. */
  edges: number;
}

/** Renders two SVG files at `zoom` times the `size` that they have in pixels, and compares them. */
export function compareRenderings(
  page: Page,
  files: [before: Uint8Array, after: Uint8Array],
  view: { width: number; height: number; zoom: number; tolerance: number },
): Promise<PixelDifference> {
  const urls = files.map((bytes) => `data:image/svg+xml;base64,${Buffer.from(bytes).toString('base64')}`);
  return page.evaluate(
    async ({ urls, zoom, tolerance, ...size }) => {
      // In levels of 255. An edge may be faint, but only a faint edge is missed when it moves.
      const [VISIBLE_CHANGE, EDGE_CONTRAST] = [24, 6];
      const [width, height] = [Math.ceil(size.width * zoom), Math.ceil(size.height * zoom)];
      const pictures = [];
      for (const src of urls) {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        const context = new OffscreenCanvas(width, height).getContext('2d');
        context.fillStyle = '#9ab';
        context.fillRect(0, 0, width, height);
        context.drawImage(image, 0, 0, size.width * zoom, size.height * zoom);
        pictures.push(context.getImageData(0, 0, width, height).data);
      }
      const [before, after] = pictures;
      const isEdge = new Uint8Array(width * height);
      const changed = [];
      for (let i = 0; i < width * height; i++) {
        let differs = false;
        for (let c = 4 * i; c < 4 * i + 3; c++) {
          differs ||= Math.abs(before[c] - after[c]) > VISIBLE_CHANGE;
          for (const step of [1, width]) {
            if (Math.abs(before[c] - before[c + 4 * step]) > EDGE_CONTRAST) isEdge[i] = isEdge[i + step] = 1;
          }
        }
        if (differs) changed.push(i);
      }
      // Half a pixel's diagonal is lost in placing an edge on the grid.
      const reach = tolerance * zoom + Math.SQRT1_2;
      const stray = changed.filter((i) => {
        for (let dy = -Math.floor(reach); dy <= reach; dy++) {
          for (let dx = -Math.floor(reach); dx <= reach; dx++) {
            if (Math.hypot(dx, dy) <= reach && isEdge[i + dy * width + dx]) return false;
          }
        }
        return true;
      });
      return {
        changed: changed.length,
        stray: stray.length,
        edges: isEdge.reduce((sum, edge) => sum + edge, 0),
      };
    },
    { urls, ...view },
  );
}
