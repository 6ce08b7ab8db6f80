// Lays a comparison out on the canvas: a frame with the original and one editable copy for each method.
import { countOf } from '../../shared/simplify/comparison.js';
import { BattenError } from '../../shared/base/errors.js';
import { formatCount } from '../../shared/base/limits.js';
import type { ComparisonColumn, LayerRef } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import { compose, translation } from '../../shared/geometry/transform.js';
import { backdropOf } from '../document/appearance.js';
import { adopt, discard, toFigma } from '../document/insert.js';
import { sourceTransform } from '../document/layers.js';
import { type Reader, type Reading, sourceOf } from '../document/reader.js';
import { skip, whyOf } from '../document/skips.js';
import { ancestorsOf, pageOf } from '../document/tree.js';
import { blankClone, explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { withPaintsOf } from '../document/region-paints.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { breathe } from '../base/pacer.js';
import type { Progress } from './write-results.js';

const REGULAR: FontName = { family: 'Inter', style: 'Regular' };
const BOLD: FontName = { family: 'Inter', style: 'Bold' };
const WHITE: RGB = { r: 1, g: 1, b: 1 };
const INK: RGB = { r: 0.1, g: 0.1, b: 0.1 };

// Sizes in pixels for a drawing up to twice COLUMN_WIDTH across. They grow with a larger one, so that the labels
// can be read when the whole frame is in view.
const COLUMN_WIDTH = 200;
const MARGIN = 24;
const TITLE_SIZE = 16;
const FIGURE_SIZE = 12;
/** Inter's own line height, as a multiple of its size, rounded up. */
const LINE_HEIGHT = 1.25;

interface Layout {
  readonly scale: number;
  readonly margin: number;
  /** The selection on the page, its strokes included. */
  readonly drawing: Rect;
  readonly drawingTop: number;
  readonly figuresTop: number;
  readonly cell: { readonly width: number; readonly height: number };
}

function union(boxes: readonly Rect[]): Rect {
  return boxes.reduce((a, b) => {
    const x = Math.min(a.x, b.x);
    const y = Math.min(a.y, b.y);
    const width = Math.max(a.x + a.width, b.x + b.width) - x;
    return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
  });
}

function boxOf(node: SceneNode, outset = 0): Rect {
  const { x, y, width, height } = node.absoluteBoundingBox ?? node;
  return { x: x - outset, y: y - outset, width: width + 2 * outset, height: height + 2 * outset };
}

function layOut(readings: readonly Reading[], lines: number): Layout {
  const drawing = union(
    readings.map(({ node }) => boxOf(node, node.strokeWeight === figma.mixed ? 0 : node.strokeWeight / 2)),
  );
  const scale = Math.max(1, drawing.width / COLUMN_WIDTH / 2, drawing.height / COLUMN_WIDTH / 2);
  const margin = Math.round(MARGIN * scale);
  const drawingTop = 2 * margin + Math.round(TITLE_SIZE * scale);
  const figuresTop = Math.ceil(drawingTop + drawing.height + margin);
  const width = Math.ceil(Math.max(drawing.width, COLUMN_WIDTH * scale)) + 2 * margin;
  const height = figuresTop + Math.ceil(lines * LINE_HEIGHT * Math.round(FIGURE_SIZE * scale)) + margin;
  return { scale, margin, drawing, drawingTop, figuresTop, cell: { width, height } };
}

/** Right of the frames that hold the selection, and as far down as it takes to cover nothing. */
function findRoom(page: PageNode, readings: readonly Reading[], layout: Layout, width: number): Vector {
  const outermost = union(readings.map(({ node }) => boxOf(ancestorsOf(node).pop() ?? node)));
  const gap = 2 * layout.margin;
  const x = Math.ceil(outermost.x + outermost.width + gap);
  let y = Math.floor(layout.drawing.y - layout.drawingTop);
  const others = page.children.filter(({ visible }) => visible).map((node) => boxOf(node));
  for (const box of others.sort((a, b) => a.y - b.y)) {
    const across = box.x < x + width && x < box.x + box.width;
    const down = box.y < y + layout.cell.height && y < box.y + box.height;
    if (across && down) y = Math.ceil(box.y + box.height + gap);
  }
  return { x, y };
}

class Sheet {
  readonly frame = figma.createFrame();
  private written = 0;

  constructor(
    private readonly readings: readonly Reading[],
    private readonly layout: Layout,
    private readonly backdrop: RGB,
    private readonly onProgress: (written: number) => void,
  ) {}

  async addColumn({ label, figures, networks }: ComparisonColumn, index: number): Promise<void> {
    const { cell: size, margin, figuresTop } = this.layout;
    const cell = adopt(this.frame, figma.createFrame());
    cell.name = label;
    cell.fills = [];
    cell.clipsContent = false;
    cell.resize(size.width, size.height);
    cell.x = index * size.width;
    cell.y = 0;
    for (const [i, reading] of this.readings.entries()) {
      if (await breathe()) this.onProgress(this.written);
      await this.addCopy(cell, reading, networks[i]);
      this.written++;
    }
    this.addText(cell, label, BOLD, TITLE_SIZE, margin);
    this.addText(cell, figures.join('\n'), REGULAR, FIGURE_SIZE, figuresTop);
  }

  private async addCopy(cell: FrameNode, reading: Reading, network: Network): Promise<void> {
    if (network.segments.length === 0) return;
    const { drawing, drawingTop, margin } = this.layout;
    const copy = adopt(cell, blankClone(reading.node));
    copy.isMask = false;
    const intoCell = translation({ x: margin - drawing.x, y: drawingTop - drawing.y });
    copy.relativeTransform = toFigma(compose(intoCell, sourceTransform(reading)));
    if (network === reading.current) return;
    await writeNetwork(copy, explicitNetwork(copy, withPaintsOf(reading, network)));
  }

  private addText(cell: FrameNode, characters: string, font: FontName, size: number, y: number): void {
    const { r, g, b } = this.backdrop;
    const isLight = 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.5;
    // New text has the editor's default font, and cannot be moved until it has one that is loaded.
    const text = adopt(cell, figma.createText(), (made) => (made.fontName = font));
    text.fontSize = Math.round(size * this.layout.scale);
    text.characters = characters;
    text.fills = [{ type: 'SOLID', color: isLight ? INK : WHITE }];
    text.x = this.layout.margin;
    text.y = y;
  }
}

/** Either makes the whole frame or changes nothing. The layers themselves are only read. */
export async function placeComparison(
  reader: Reader,
  layers: readonly LayerRef[],
  methods: readonly ComparisonColumn[],
  progress: Progress,
): Promise<Outcome> {
  if (layers.length === 0 || methods.length === 0) return refusal('There is nothing to compare yet.');
  if (methods.some(({ networks }) => networks.length !== layers.length)) {
    throw new BattenError('Each method needs one result for each layer.');
  }
  await Promise.all([figma.loadFontAsync(REGULAR), figma.loadFontAsync(BOLD)]);
  const readings: Reading[] = [];
  for (const layer of layers) {
    try {
      readings.push(reader.confirm(layer));
    } catch (error) {
      return refusal('Nothing was placed.', [
        skip({ id: layer.id, name: reader.nameOf(layer.id) }, whyOf(error)),
      ]);
    }
  }
  const networks = readings.map(sourceOf);
  const points = networks.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const columns = [{ label: 'Original', figures: [`Points: ${formatCount(points)}`], networks }, ...methods];
  const layout = layOut(readings, Math.max(...columns.map(({ figures }) => figures.length)));
  const width = columns.length * layout.cell.width;
  const page = pageOf(readings[0].node) ?? figma.currentPage;
  const { x, y } = findRoom(page, readings, layout, width);
  const backdrop = backdropOf(readings[0].node);

  const sheet = new Sheet(readings, layout, backdrop, (done) =>
    progress(done, columns.length * layers.length),
  );
  const { frame } = sheet;
  const build = async (): Promise<void> => {
    page.appendChild(frame);
    frame.name = `Batten comparison: ${layers.length > 1 ? countOf(layers.length, 'layer') : readings[0].name}`;
    frame.fills = [{ type: 'SOLID', color: backdrop }];
    frame.resize(width, layout.cell.height);
    frame.x = x;
    frame.y = y;
    for (const [index, column] of columns.entries()) await sheet.addColumn(column, index);
  };
  try {
    await guarded(build, () => discard(frame));
  } catch (error) {
    discard(frame);
    throw error;
  }
  if (page.id === figma.currentPage.id) {
    // The frame lies beside the slides, where a view of one slide would not show it.
    if (figma.editorType === 'slides' || figma.editorType === 'buzz') figma.viewport.canvasView = 'grid';
    figma.viewport.scrollAndZoomIntoView([frame]);
  }
  return {
    message: `Placed ${countOf(methods.length, 'method')} beside the selection`,
    changed: 1,
    skipped: [],
  };
}
