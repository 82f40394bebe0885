// The process in which one binary file is decoded.
import { decodeHere } from './arrays/containers.js';
import type { Request } from './arrays/named-array.js';

process.once('message', ({ file, request }: { file: Buffer; request: Request }) => {
  // The copy is aligned, which typed arrays over it need.
  void decodeHere(Buffer.from(new Uint8Array(file).buffer), request).then((found) => process.send!(found));
});
// Signals reach every process of a job. The first would open Node's debugger, and the parent may outlive the second.
for (const name of ['SIGUSR1', 'SIGHUP']) process.on(name, () => {});
process.on('disconnect', () => process.exit());
