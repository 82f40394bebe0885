/** For work that stopped early. A signal that reached only another rank counts as SIGTERM. */
export const STOP_CODES = { 'max-time': 75, signal: 143 };
