import { useWindowResize } from '@create-figma-plugin/ui';
import { type PanelSize, SMALLEST_SIZE } from '../../shared/protocol/settings.js';
import { post } from '../session/session.js';

function resize(size: PanelSize): void {
  post({ type: 'resize', size: { ...size } });
}

/**
 * The edges and the corner by which the panel is resized. It must be rendered only once: the hook makes new handles
 * whenever it runs at a new size, which would end a drag half way.
 */
export function ResizeHandles(): null {
  useWindowResize(resize, { minWidth: SMALLEST_SIZE.width, minHeight: SMALLEST_SIZE.height });
  return null;
}
