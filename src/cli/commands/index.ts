import type { Command } from '../command.js';
import { info } from './info.js';
import { resume } from './resume.js';
import { run } from './run.js';
import { scan } from './scan.js';
import { setCommands } from './sets.js';
import { studyCommands } from './studies.js';

export const commands: Command[] = [run, resume, scan, ...studyCommands, ...setCommands, info];
