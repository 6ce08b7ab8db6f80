// The buttons that Figma shows in its properties panel. Each key is a command in the manifest's `relaunchButtons`.
import { hasRecord } from './records.js';

/** Offers the commands that the layer's records make possible. */
export function updateRelaunchButtons(node: SceneNode): void {
  if (hasRecord(node, 'original') || hasRecord(node, 'speck'))
    node.setRelaunchData({ open: '', restore: '' });
  else node.setRelaunchData(hasRecord(node, 'merge') ? { restore: '' } : {});
}

/** Version 0.1 gave layers this button in place of `open`. They keep it until they are next written. */
export function hasSimplifyAgainButton(node: SceneNode): boolean {
  return 'simplify' in node.getRelaunchData();
}
