// Where the check works: a page of its own, or else a frame far from the user's work. Either is removed afterwards.

/** This editor, or this plan, cannot do what a step needs. That is no fault of Batten's. */
export class Unavailable extends Error {}

/** Runs a part of a step's set-up that Figma may refuse. */
export async function ifAvailable<T>(what: string, setUp: () => T | Promise<T>): Promise<T> {
  try {
    return await setUp();
  } catch (error) {
    throw new Unavailable(
      `${what} could not be made here: ${error instanceof Error ? error.message : error}`,
    );
  }
}

/** Lets Figma deliver its events. */
export const pause = (milliseconds = 30): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

export function within<Node extends SceneNode>(parent: BaseNode & ChildrenMixin, node: Node): Node {
  parent.appendChild(node);
  return node;
}

/** Above and to the left of the origin, where few drawings lie. */
const FAR_AWAY = -20_000;

/** An undo that goes further back than it should then meets these, and not the user's own steps. */
const SPARE_UNDO_STEPS = 3;

/** A free plan limits the pages of a file. */
function tryNewPage(): PageNode | undefined {
  try {
    return figma.createPage();
  } catch {
    return undefined;
  }
}

/** `work` is given a function that clears the last stage away, and gives an empty frame. */
export async function onScratch(work: (newStage: () => FrameNode) => Promise<void>): Promise<void> {
  const home = figma.currentPage;
  const { selection } = home;
  const { center, zoom } = figma.viewport;
  const page = tryNewPage();
  let stage: FrameNode | undefined;
  const clear = (): void => void (stage && !stage.removed && stage.remove());
  const newStage = (): FrameNode => {
    clear();
    stage = figma.createFrame();
    (page ?? home).appendChild(stage);
    stage.x = stage.y = page ? 0 : FAR_AWAY;
    stage.clipsContent = false;
    for (let step = 0; step < SPARE_UNDO_STEPS; step++) {
      stage.name = `Batten check ${step}`;
      figma.commitUndo();
    }
    return stage;
  };
  // The page in view cannot be removed, and a closing plugin cannot turn to another. It is then left empty.
  figma.on('close', clear);
  try {
    if (page) {
      page.name = 'Batten check';
      await figma.setCurrentPageAsync(page);
    }
    await work(newStage);
  } finally {
    clear();
    await figma.setCurrentPageAsync(home);
    page?.remove();
    home.selection = selection.filter(({ removed }) => !removed);
    figma.viewport.center = center;
    figma.viewport.zoom = zoom;
  }
}
