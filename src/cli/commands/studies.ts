import type { Command } from '../command.js';

export const studyCommands: Command[] = [];
