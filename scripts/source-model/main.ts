// Fits the model that guesses a drawing's source, writes it into the engine, and prints its errors on drawings that
// it was not fitted to. It needs `potrace` on the path, and takes some minutes.
import { writeFileSync } from 'node:fs';
import { quantile } from '../../shared/base/quantile.js';
import { guess, type Model } from '../../shared/source/model.js';
import { packModel } from '../../shared/source/packed-model.js';
import { likelySource, pixelOf, SOURCES } from '../../shared/source/source.js';
import { FITTED_TO, HELD_OUT } from './collections.js';
import { type Example, makeExamples, MAKERS } from './examples.js';
import { train } from './train.js';

const FITTING_ROUNDS = 330;
const TRIAL_ROUNDS = 100;

/** Each of these is also left out of a fit, to show how the model does on a tracer that it has never met. */
const STRANGERS = ['VTracer', 'imagetracer', 'potrace'];

function writeModel(model: Model): void {
  const lines = [
    '// Written by `npm run fit:source`. Do not edit.',
    "import type { PackedModel } from './packed-model.js';",
    '',
    '// prettier-ignore',
    `export const FITTED_MODEL: PackedModel = ${JSON.stringify(packModel(model))};`,
  ];
  writeFileSync(new URL('../../shared/source/fitted-model.ts', import.meta.url), `${lines.join('\n')}\n`);
}

/** A row of a Markdown table: what the examples are taken for, and the factor that nine pixels in ten are within. */
function rowFor(name: string, model: Model, examples: readonly Example[]): string {
  const guesses = examples.map(({ values }) => guess(model, values));
  const shares = SOURCES.map((source) => {
    const count = guesses.filter((each) => likelySource(each) === source).length;
    return `${((100 * count) / examples.length).toFixed(1)} %`;
  });
  const misses = examples.flatMap((example, i) =>
    example.pixel ? Math.abs(Math.log(pixelOf(guesses[i], example) / example.pixel)) : [],
  );
  const factor = misses.length > 0 ? Math.exp(quantile(misses, 0.9)).toFixed(1) : '';
  return `| ${[name, examples.length, ...shares, factor].join(' | ')} |`;
}

const fittedTo = makeExamples(MAKERS, FITTED_TO, FITTING_ROUNDS, 1);
const model = train(fittedTo);
writeModel(model);

const heldOut = makeExamples(MAKERS, HELD_OUT, TRIAL_ROUNDS, 2);
const madeBy = (name: string) => (example: Example) => example.maker.name.startsWith(name);
console.log(`| Made by | Drawings | ${SOURCES.join(' | ')} | Pixel within |\n|${' --- |'.repeat(6)}`);
for (const { name } of MAKERS) console.log(rowFor(name, model, heldOut.filter(madeBy(name))));
for (const name of STRANGERS) {
  const without = train(fittedTo.filter((example) => !madeBy(name)(example)));
  console.log(rowFor(`${name}, left out of the fit`, without, heldOut.filter(madeBy(name))));
}
