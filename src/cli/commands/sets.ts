import type { Command } from './command.js';
import { action } from './action.js';
import { generate } from './generate.js';

export const setCommands: Command[] = [generate, action];
