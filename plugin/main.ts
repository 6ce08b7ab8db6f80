import { runCommand, suggestTolerances } from './commands.js';

figma.parameters.on('input', suggestTolerances);
figma.on('run', runCommand);
