import type { Command } from './command.js';
import { analyze } from './analyze.js';
import { report } from './report.js';

export const studyCommands: Command[] = [analyze, report];
