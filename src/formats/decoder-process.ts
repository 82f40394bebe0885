// The process in which one binary file is decoded.
import { decodeHere } from './arrays/decode.js';
import type { Request } from './arrays/named-array.js';

process.once('message', ({ file, request }: { file: Uint8Array; request: Request }) => {
  // The copy is aligned, which typed arrays over it need.
  void decodeHere(new Uint8Array(file), request).then((decoded) => process.send!(decoded));
});
// A scheduler signals every process of a job, and this one would open Node's debugger.
process.on('SIGUSR1', () => {});
process.on('disconnect', () => process.exit());
