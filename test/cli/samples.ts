// SVG files for the tests, each laid out the way one kind of editor saves.

/** `count` points on a gentle wave, 200 wide and 40 high. */
export function wavePoints(count = 60) {
  return Array.from({ length: count }, (_, i) => {
    const t = i / (count - 1);
    return [200 * t, 20 + 20 * Math.sin(7 * t)];
  });
}

/** `count` points round a smooth blob about (50, 50). */
export function blobPoints(count = 120) {
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    const radius = 38 + 7 * Math.sin(3 * angle + 1);
    return [50 + radius * Math.cos(angle), 50 + radius * Math.sin(angle)];
  });
}

const listed = (points, separator) =>
  points.map((point) => point.map((value) => value.toFixed(3)).join(',')).join(separator);

export const WAVE_POINTS = listed(wavePoints(), ' ');
export const BLOB_POINTS = listed(blobPoints(), ' ');
export const WAVE = `M${listed(wavePoints(), 'L')}`;
export const BLOB = `M${listed(blobPoints(), 'L')}Z`;

export const svg = (content, attributes = 'width="400" height="300"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;

export const bytesOf = (text) => new TextEncoder().encode(text);
export const textOf = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** The text without what a rewrite may change: the geometry, and the names that go with it. */
export const withoutGeometry = (text) =>
  text
    .replace(/(\s)(?:d|points)(\s*=\s*)(?:(")[^"]*"|(')[^']*')/g, '$1d$2$3$4')
    .replace(/(<\/?(?:\w+:)?)poly(?:line|gon)\b/g, '$1path');

export const SAMPLES = {
  'entities, classes and wrapped points': `<?xml version="1.0" encoding="utf-8"?>
<!-- Café <path d="M0 0"/> -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
	<!ENTITY ns_svg "http://www.w3.org/2000/svg">
	<!ENTITY ink "fill:none;stroke:#223;stroke-width:4;stroke-linejoin:round">
]>
<svg xmlns="&ns_svg;" x="0px" y="0px" viewBox="0 0 220 180" xml:space="preserve">
<style type="text/css"><![CDATA[ .st0{fill:#E4572E;} ]]></style>
<polygon class="st0" points="${listed(blobPoints(), '\n\t')} "/>
<polyline id='wave' style="&ink;" transform="translate(10 120)"  points = '${WAVE_POINTS}' ><title>A &amp; B</title></polyline >
</svg>
`,
  'millimetres, prefixes and nested transforms': `<?xml version="1.0" standalone="no"?>
<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns:app="urn:example:editor"
   width="100mm" height="70mm" viewBox="0 0 10 7">
  <app:path d="not path data"/>
  <s:g transform="matrix(.04,0,0,-.04,0,7)" app:label="Layer 1">
    <s:g transform="skewX(20) scale(2,0.8)"><s:polygon fill="#17BEBB" points="${BLOB_POINTS}"></s:polygon></s:g>
    <s:path app:d="M0 0" transform="translate(20,110)"
       d="${WAVE} V60 H0 z" />
  </s:g>
</s:svg>`,
  'symbols, clips and masks': svg(
    `<defs><path id="blob" d="${BLOB}"/>
<clipPath id="clip"><use xlink:href="#blob" transform="scale(2.5 1)"/></clipPath>
<mask id="mask"><path fill="#fff" d="${BLOB}"/></mask></defs>
<symbol id="icon" viewBox="0 0 100 100"><path d="${BLOB} M40 50a10 10 0 1 0 20 0a10 10 0 1 0-20 0z" fill-rule="evenodd"/></symbol>
<rect width="260" height="100" fill="#76B041" clip-path="url(#clip)"/>
<g transform="translate(0 100) scale(2)"><rect width="100" height="100" fill="#2E282A" style="mask:url(#mask)"/></g>
<use href="#icon" x="210" y="110" width="180" height="180"/><use href="#blob" x="280" fill="#FFC914"/>`,
    'xmlns:xlink="http://www.w3.org/1999/xlink" width="400" height="300"',
  ),
  'mitered strokes': svg(
    `<g fill="none" stroke="#803" stroke-width="9"><path d="M20 30L70 30L120 30L110 36L20 80L20 100L20 120"/>
<path transform="translate(150 20)" d="M0 150L40 150.1L80 150M227.75 188.24C200.57 197.28 155.06 193.75 128.81 221.24L100.3 221.24L80.7 221.24C83.83 175.7 143.89 141.43 193.9 168.21C201.85 172.22 219.8 183.23 227.75 188.24Z"/></g>`,
  ),
  'transforms and markers from a style sheet': svg(
    `<style>g.big > * { transform: scale(30) } .dotted { marker: url(#dot) }</style>
<marker id="dot" overflow="visible"><circle r="1.5"/></marker>
<g class="big"><g><path transform="scale(.1)" fill="#345" d="${BLOB}"/></g></g>
<g class="dotted"><path transform="translate(190 250)" fill="none" stroke="#c00" d="${WAVE}"/></g>`,
  ),
};
