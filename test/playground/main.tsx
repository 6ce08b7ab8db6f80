import { render } from 'preact';
import { newQuickJSWASMModuleFromVariant, newVariant, RELEASE_SYNC } from 'quickjs-emscripten';
import { App } from './app.js';
import { Editor } from './editor.js';
import type { Setup } from './hook.js';
import { THEME_CSS } from './panel/page.js';
import { addSamples } from './samples.js';
import style from './style.css';

async function load(file: string): Promise<string> {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} is missing. Run "npm run build".`);
  return response.text();
}

const [manifest, code, html, quickJs] = await Promise.all([
  load('manifest.json'),
  load('plugin.js'),
  load('ui.html'),
  newQuickJSWASMModuleFromVariant(newVariant(RELEASE_SYNC, { wasmLocation: 'quickjs.wasm' })),
]).catch((error: Error) => {
  document.body.textContent = error.message;
  throw error;
});

const setup = JSON.parse(new URLSearchParams(location.search).get('setup') ?? '{}') as Setup;
const editor = new Editor({ manifest: JSON.parse(manifest), code, html }, quickJs, setup);
document.head.append(Object.assign(document.createElement('style'), { textContent: THEME_CSS + style }));
render(<App editor={editor} />, document.body);

if (setup.samples ?? true) {
  addSamples(editor.host);
  editor.host.doc.forgetHistory();
  editor.zoomTo();
}
Object.assign(window, { playground: editor });
