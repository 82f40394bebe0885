// The Graph Modelling Language, streamed: keys, each followed by a value or by a list of more in brackets.
import { forEachPaced } from '../../support/pace.js';
import { quote, type Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import type { Lines } from '../table/open-table.js';
import { Graph, MAX_DEPTH, withoutEntities } from './graph.js';

const TOKEN = /#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const USED_KEYS = ['directed', 'id', 'label', 'source', 'target'];

interface List {
  key: string;
  line: number;
  values: Partial<Record<string, string>>;
}

export async function readGml(lines: Lines, reading: Reading, options: ReadOptions): Promise<Contents> {
  const graph = new Graph(reading);
  const open: List[] = [];
  let key: string | undefined;
  let [graphs, hasEdges, inQuotes] = [0, false, false];

  const finish = ({ key, line, values }: List) => {
    const place = [...open.map((list) => list.key), key].join();
    if (place === 'graph,node') graph.node(values.id, line, values.label);
    if (place === 'graph,edge') graph.edge(values.source, values.target, line);
    hasEdges ||= place === 'graph,edge';
    if (place !== 'graph') return;
    if (++graphs > 1) throw reading.error('a second graph; keep one in a file', line);
    if (hasEdges && values.directed !== '1') throw graph.undirected(line);
  };
  const take = (token: string, line: number) => {
    if (key === undefined) {
      if (token === ']' && open.length > 0) return finish(open.pop()!);
      if (!/^[A-Za-z_]\w*$/.test(token))
        throw reading.error(`the GML is damaged: ${quote(token)} is no key`, line);
      key = token;
      return;
    }
    const values = open.at(-1)?.values;
    if (token === ']') throw reading.error(`the GML is damaged: ${quote(key)} has no value`, line);
    if (token === '[') {
      if (open.push({ key, line, values: {} }) > MAX_DEPTH)
        throw reading.error('the lists are nested too deeply', line);
    } else if (values && USED_KEYS.includes(key)) {
      if (key in values) throw reading.error(`the GML is damaged: ${quote(key)} is given twice`, line);
      values[key] = withoutEntities(token.replaceAll('"', ''));
    }
    key = undefined;
  };
  await forEachPaced(lines.all, options.signal, ({ line, text }) => {
    // Of a text that runs over several lines, the first is kept.
    const start = inQuotes ? text.indexOf('"') + 1 : 0;
    if (inQuotes && start === 0) return 1;
    inQuotes = false;
    if (/^\s*#/.test(text)) reading.skipped++;
    for (const [token] of text.slice(start).matchAll(TOKEN)) {
      if (token[0] !== '#') take(token, line);
      inQuotes = /^"[^"]*$/.test(token);
    }
    return text.length;
  });
  if (open.length > 0 || key !== undefined)
    throw reading.error('the GML ends too early; it may be cut short');
  return graph.close(options.n);
}
