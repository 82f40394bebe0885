import type { Command } from './commands/command.js';
import { info } from './commands/info.js';
import { resume } from './commands/resume.js';
import { run } from './commands/run.js';
import { scan } from './commands/scan.js';
import { setCommands } from './commands/sets.js';
import { studyCommands } from './commands/studies.js';

export const commands: Command[] = [run, resume, scan, ...studyCommands, ...setCommands, info];
