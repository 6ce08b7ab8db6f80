// The page's one script is also its worker's, so that the engine is in the page only once.
import { render } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { App } from './shell/app.js';
import { ResizeHandles } from './shell/resize-handles.js';
import { Engine } from './engine/client.js';
import { workerRoutes } from './engine/connection.js';
import { serveAsWorker } from './engine/server.js';
import './shell/panel.css';
import './layers/layer-lists.css';
import './controls/controls.css';
import './preview/preview.css';
import './marks/marks.css';
import './compare/compare.css';
import './snap/snap.css';

if (typeof document === 'undefined') {
  serveAsWorker();
} else {
  const source = document.currentScript?.textContent;
  const engine = new Engine(source ? workerRoutes(source) : []);
  const page = (): JSX.Element => (
    <>
      <App engine={engine} />
      <ResizeHandles />
    </>
  );
  render(page)(document.getElementById('root') ?? document.body, {});
}
