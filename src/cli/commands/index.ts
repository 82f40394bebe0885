import type { Command } from '../command.js';
import { info } from './info.js';
import { setCommands } from './sets.js';
import { studyCommands } from './studies.js';

export const commands: Command[] = [...setCommands, ...studyCommands, info];
