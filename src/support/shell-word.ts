// So that a printed command can be pasted, whatever its words hold.

/** A path that no command takes for a flag. */
export const pathWord = (path: string): string => (path.startsWith('-') ? `./${path}` : path);

const quoted = (word: string) => (/^[\w./+,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export const shellWord = (path: string): string => quoted(pathWord(path));

export const commandLine = (words: readonly string[]): string => ['mcmc', ...words].map(quoted).join(' ');
