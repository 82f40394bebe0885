// Graphviz's DOT. An edge runs from past to future as its arrow is drawn.
import { declarationFromComments, recordedIn } from '../reading/declaration.js';
import type { Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import { wholeText } from '../table/lines.js';
import type { Lines } from '../table/open-table.js';
import { DotTokens } from './dot-tokens.js';
import { Graph, MAX_DEPTH, withoutEntities } from './graph.js';

const MAX_CHARACTERS = 1 << 23;

type Attributes = Partial<Record<string, string>>;

/** A subgraph may be opened again by its name, and then keeps its nodes and its defaults. */
class Subgraph {
  readonly nodes = new Set<string>();
  readonly edgeDefaults: Attributes = {};
  readonly named = new Map<string | undefined, Subgraph>();
}

export function readDot(lines: Lines, reading: Reading, options: ReadOptions): Contents {
  const source = wholeText(lines.all, reading, MAX_CHARACTERS, /^\s*(?:\/\/|#)/);
  const [tokens, graph, open] = [new DotTokens(source, reading), new Graph(reading), [] as Subgraph[]];
  /** For each way to draw an edge, the line of the first that is drawn so. */
  const drawn: Partial<Record<string, number>> = {};

  function attributes(): Attributes {
    const found: Attributes = {};
    while (tokens.take('[')) {
      for (; !tokens.take(']'); tokens.take(',', ';')) {
        const key = tokens.name();
        tokens.expect('=');
        found[key] = tokens.name();
      }
    }
    return found;
  }

  function connect(tails: Iterable<string>, heads: Iterable<string>, own: Attributes, line: number): void {
    const { dir = '', style } = open.reduceRight((set, outer) => ({ ...outer.edgeDefaults, ...set }), own);
    for (const tail of tails) {
      for (const head of heads) {
        if (tail === head) continue;
        if (style?.includes('invis'))
          throw reading.error('an invisible edge may serve only the layout; remove it or its style', line);
        drawn[/^(?:back|none|both)$/.test(dir) ? dir : 'forward'] ??= line;
        graph.edge(dir === 'back' ? head : tail, dir === 'back' ? tail : head, line);
      }
    }
  }

  function subgraph(): Set<string> {
    const name = tokens.take('subgraph', 'digraph') && tokens.kind === 'name' ? tokens.name() : undefined;
    const inner = open.at(-1)?.named.get(name) ?? new Subgraph();
    if (name !== undefined) open.at(-1)?.named.set(name, inner);
    if (open.push(inner) > MAX_DEPTH) throw reading.error('the subgraphs are nested too deeply', tokens.line);
    for (tokens.expect('{'); !tokens.take('}'); tokens.take(';')) statement();
    return open.pop()!.nodes;
  }

  function nodeList(first = tokens.name()): string[] {
    const ids = [first];
    for (;;) {
      graph.node(ids.at(-1), tokens.line);
      for (const { nodes } of open) nodes.add(ids.at(-1)!);
      // A port says only where on the node the edge ends.
      while (tokens.take(':')) tokens.name();
      if (!tokens.take(',')) return ids;
      ids.push(tokens.name());
    }
  }

  function statement(): void {
    const { line } = tokens;
    if (tokens.take('graph', 'node')) return void attributes();
    if (tokens.take('edge')) return void Object.assign(open.at(-1)!.edgeDefaults, attributes());
    const first = tokens.kind === 'name' ? tokens.name() : undefined;
    if (first !== undefined && tokens.take('=')) return void tokens.name();
    const ends = [first === undefined ? subgraph() : nodeList(first)];
    while (tokens.take('->')) ends.push(tokens.kind === 'name' ? nodeList() : subgraph());
    if (tokens.kind === '--') throw graph.undirected(tokens.line);
    const own = attributes();
    for (let k = 1; k < ends.length; k++) connect(ends[k - 1], ends[k], own, line);
    if (ends.length > 1 || first === undefined || own.label === undefined) return;
    for (const id of ends[0]) graph.node(id, line, withoutEntities(own.label.replaceAll('\\\\', '\\')));
  }

  tokens.take('strict');
  if (tokens.kind === 'graph') throw graph.undirected(tokens.line);
  subgraph();
  tokens.take(';');
  if (tokens.kind) throw reading.error('more follows the graph; keep one in a file', tokens.line);
  // A Hasse diagram has no arrows at all. Beside arrows, an edge without one means something else.
  const doubtful = drawn.both ?? ((drawn.forward ?? drawn.back) && drawn.none);
  const cause = `an edge with dir=${drawn.both ? 'both' : 'none'} gives no order`;
  if (doubtful) throw reading.error(`${cause}; give it one arrow, or remove it`, doubtful);
  if (drawn.none) reading.note('all edges have dir=none; each a -> b was read as a before b', drawn.none);
  if (drawn.back) reading.note('an edge with dir=back was read as its arrow is drawn', drawn.back);
  const declared = declarationFromComments(lines.sample, reading);
  return { ...graph.close(options.n, declared), ...recordedIn(declared) };
}
