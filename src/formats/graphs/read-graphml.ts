// GraphML, streamed. No entity is expanded but XML's own, and nothing else is opened.
import { SaxesParser } from 'saxes';
import { forEachPaced } from '../../support/pace.js';
import type { Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import type { Lines } from '../table/open-table.js';
import { Graph, MAX_DEPTH } from './graph.js';

/** The parser keeps a comment or an attribute whole. */
const MAX_CHARACTERS_WITHOUT_TAG = 1 << 26;

export async function readGraphml(lines: Lines, reading: Reading, options: ReadOptions): Promise<Contents> {
  const graph = new Graph(reading);
  const parser = new SaxesParser({ position: false });
  const path: string[] = [];
  let [line, graphs, directed, sinceTag] = [0, 0, false, 0];
  parser.on('error', ({ message }) => {
    throw reading.error(`the GraphML is damaged: ${message.slice(0, 80).replace(/\s/g, ' ')}`, line);
  });
  parser.on('closetag', () => void path.pop());
  parser.on('opentag', (tag) => {
    const name = tag.name.replace(/^\w+:/, '');
    const attributes = tag.attributes as Partial<Record<string, string>>;
    sinceTag = 0;
    if (path.push(name) > MAX_DEPTH) throw reading.error('the tags are nested too deeply', line);
    if (path.includes('data')) return;
    if (name === 'graph') {
      if (++graphs > 1) throw reading.error('a second graph; keep one in a file, without groups', line);
      directed = attributes.edgedefault === 'directed';
    } else if (name === 'node') {
      graph.node(attributes.id, line);
    } else if (name === 'edge' || name === 'hyperedge') {
      if (!/^(?:true|1)$/.test(attributes.directed ?? String(directed))) throw graph.undirected(line);
      graph.edge(attributes.source, attributes.target, line);
    }
  });
  await forEachPaced(lines.all, options.signal, (next) => {
    // An XML declaration must come first, even before a blank line.
    if (line === 0 && next.text.trim() === '') return 1;
    line = next.line;
    sinceTag += next.text.length;
    if (sinceTag > MAX_CHARACTERS_WITHOUT_TAG)
      throw reading.error('over 2^26 characters without a tag', line);
    parser.write(`${next.text}\n`);
    return next.text.length;
  });
  parser.close();
  return graph.close(options.n);
}
