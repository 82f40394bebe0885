// Compares the studies that it is sent. CALIBRATION_PACKAGE names another built checkout to judge.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compare } from './compare.js';

const { CALIBRATION_PACKAGE: other } = process.env;
const loading = import(other ? pathToFileURL(join(other, 'dist/index.js')).href : '../../dist/index.js');

process.on(
  'message',
  async (
    /** @type {{study: import('./studies.js').Study, out: string, keep: boolean}} */ { study, out, keep },
  ) => {
    const outcome = await compare(await loading, study, out);
    if (!keep) rmSync(out, { recursive: true });
    process.send?.(outcome);
  },
);
