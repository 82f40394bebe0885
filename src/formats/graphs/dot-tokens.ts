// Cuts Graphviz's DOT into names, keywords and punctuation.
import { quote, type Reading } from '../reading/messages.js';

/** Blanks or a comment; a quoted name; a numeral or a word; anything else. */
const TOKEN =
  /(\s+|(?:\/\/|#)[^\n]*|\/\*[^]*?\*\/)|"([^"\\]*(?:\\[^][^"\\]*)*)"|(-?(?:\d+(?:\.\d*)?|\.\d+)(?![\w.\x80-\uffff])|[A-Za-z_\x80-\uffff][\w\x80-\uffff]*)|[\w.]+|-[->]|[^]|$/y;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;
const ESCAPES: Partial<Record<string, string>> = { '\\"': '"', '\\\n': '' };

export class DotTokens {
  /** Of the token ahead: `name`, a keyword in lower case, a mark such as `->`, or nothing at the end. */
  kind = '';
  line = 1;
  #text = '';
  #at = 0;

  constructor(
    private readonly source: string,
    private readonly reading: Reading,
  ) {
    this.#advance();
  }

  /** Moves on if the token ahead is of one of these kinds. */
  take(...kinds: string[]): boolean {
    if (!kinds.includes(this.kind)) return false;
    this.#advance();
    return true;
  }

  expect(kind: string): string {
    const text = this.#text;
    if (this.take(kind)) return text;
    const cause = this.kind ? `${quote(text)} is out of place, or needs quotes` : 'it ends too early';
    throw this.reading.error(`the DOT is damaged: ${cause}`, this.line);
  }

  name(): string {
    let name = this.expect('name');
    while (this.take('+')) name += this.expect('name');
    return name;
  }

  #advance(): void {
    for (;;) {
      const start = (TOKEN.lastIndex = this.#at);
      const [token, blank, quoted, plain] = TOKEN.exec(this.source) as Partial<string[]>;
      this.#at = token === '<' ? this.#endOfHtml() : TOKEN.lastIndex;
      const whole = this.source.slice(start, this.#at);
      this.line += whole.split('\n').length - 1;
      if (blank) continue;
      const isName = token === '<' || quoted !== undefined || (plain && !KEYWORD.test(plain));
      const unescaped = quoted?.replace(/\\[^]/g, (pair) => ESCAPES[pair] ?? pair);
      this.#text = unescaped ?? (token === '<' ? whole.slice(1, -1) : whole);
      this.kind = isName ? 'name' : whole.toLowerCase();
      return;
    }
  }

  #endOfHtml(): number {
    for (let at = this.#at, depth = 0; at < this.source.length; at++) {
      depth += Number(this.source[at] === '<') - Number(this.source[at] === '>');
      if (depth === 0) return at + 1;
    }
    throw this.reading.error('the DOT is damaged: a < is never closed', this.line);
  }
}
