// The buttons that Figma shows in its properties panel. Each key is a command in the manifest's `relaunchButtons`.
import { hasRecord } from './records.js';

/** Whether Batten has changed or made the layer, as far as its records say. */
export function isChanged(node: SceneNode): boolean {
  return hasRecord(node, 'original') || hasRecord(node, 'merge') || hasRecord(node, 'speck');
}

/** Offers the commands that the layer's records make possible. */
export function updateRelaunchButtons(node: SceneNode): void {
  node.setRelaunchData(isChanged(node) ? { open: '', restore: '' } : {});
}

/** Version 0.1 gave layers this button in place of `open`. They keep it until they are next written. */
export function hasSimplifyAgainButton(node: SceneNode): boolean {
  return 'simplify' in node.getRelaunchData();
}
