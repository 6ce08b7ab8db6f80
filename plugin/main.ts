import { runCommand } from './commands/run.js';
import { suggestValues } from './commands/typed-values.js';

figma.parameters.on('input', suggestValues);
figma.on('run', runCommand);
