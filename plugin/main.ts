import { runCommand } from './commands/run.js';
import { suggestTolerances } from './commands/typed-tolerance.js';

figma.parameters.on('input', suggestTolerances);
figma.on('run', runCommand);
