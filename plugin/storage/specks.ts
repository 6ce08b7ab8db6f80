// A layer that is all specks is hidden and never deleted. Its mark tells it from a layer that the user hid.
import { deleteRecord, hasRecord, putHeader } from './records.js';
import { updateRelaunchButtons } from './relaunch.js';

const KEY = 'speck';
const VERSION = 1;

export function isHiddenSpeck(node: SceneNode): boolean {
  return !node.visible && hasRecord(node, KEY);
}

/** Tells whether the layer had to change. */
export function hideSpeck(node: SceneNode): boolean {
  if (isHiddenSpeck(node)) return false;
  putHeader(node, KEY, VERSION, {});
  node.visible = false;
  updateRelaunchButtons(node);
  return true;
}

/** Takes the mark off, and tells whether the layer had been hidden. */
export function showSpeck(node: SceneNode): boolean {
  if (!hasRecord(node, KEY)) return false;
  const wasHidden = !node.visible;
  node.visible = true;
  deleteRecord(node, KEY);
  updateRelaunchButtons(node);
  return wasHidden;
}
