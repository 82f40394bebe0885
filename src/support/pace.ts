// Lets long reading and writing give way to the event loop, so that Ctrl-C and progress work.
import { setImmediate } from 'node:timers/promises';

const ITEMS_BETWEEN_PAUSES = 1 << 18;

/** Visits each item, pausing whenever the sizes that `visit` returns have added up. */
export async function forEachPaced<T>(
  items: Iterable<T>,
  signal: AbortSignal | undefined,
  visit: (item: T) => number,
): Promise<void> {
  let work = 0;
  signal?.throwIfAborted();
  for (const item of items) {
    work += visit(item);
    if (work < ITEMS_BETWEEN_PAUSES) continue;
    work = 0;
    await setImmediate();
    signal?.throwIfAborted();
  }
}
