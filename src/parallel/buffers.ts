// Large buffers that are used again, as fresh pages cost more than copying into them.

const SMALLEST_KEPT = 2 ** 16;
const spares: ArrayBufferLike[] = [];

/** Its content is arbitrary. It need not be given back. */
export function takeBuffer(length: number): Buffer {
  if (length < SMALLEST_KEPT) return Buffer.allocUnsafeSlow(length);
  const spare = spares.pop();
  const fits = spare && spare.byteLength >= length;
  // Room to spare costs nothing until it is touched.
  const memory = fits ? spare : Buffer.allocUnsafeSlow(length < 2 ** 30 ? 2 * length : length).buffer;
  return Buffer.from(memory, 0, length);
}

/** For a buffer from `takeBuffer`, or a part of one, once nothing else refers to it. */
export function giveBack({ buffer }: Uint8Array): void {
  if (buffer.byteLength >= SMALLEST_KEPT) spares.push(buffer);
}

export function dropSpares(): void {
  spares.length = 0;
}
