// Graphviz's DOT. Every edge runs from past to future, however it is drawn.
import { getHeapStatistics } from 'node:v8';
import {
  parse,
  type ClusterStatementASTNode,
  type DotASTNode,
  type EdgeASTNode,
  type NodeASTNode,
} from '@ts-graphviz/ast';
import { messageOf } from '../../support/errors.js';
import { availableMemory } from '../../support/memory.js';
import { declarationFromComments, recordedIn } from '../reading/declaration.js';
import type { Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import type { Lines } from '../table/open-table.js';
import { Graph, withoutEntities } from './graph.js';

const MAX_CHARACTERS = 1 << 23;
/** The parser builds a tree of the whole text. */
const BYTES_PER_CHARACTER = 400;

function parseDot(lines: Lines, reading: Reading): DotASTNode {
  const room = Math.min(availableMemory(), getHeapStatistics().total_available_size);
  const limit = Math.floor(Math.min(MAX_CHARACTERS, room / BYTES_PER_CHARACTER));
  let source = '';
  for (const { line, text } of lines.all) {
    source += `${text}\n`;
    if (/^\s*(?:\/\/|#)/.test(text)) reading.skipped++;
    if (source.length > limit)
      throw reading.error(`DOT is read up to ${limit} characters; save an edge list`, line);
  }
  try {
    return parse(source, { maxInputSize: 0, maxASTNodes: 0 });
  } catch (error) {
    const { location } = ((error as Error).cause ?? {}) as { location?: { start: { line: number } } };
    throw reading.error(
      `the DOT cannot be parsed: ${messageOf(error).slice(0, 160).replace(/\s/g, ' ')}`,
      location?.start.line,
    );
  }
}

const attribute = ({ children }: Pick<NodeASTNode | EdgeASTNode, 'children'>, name: string) =>
  children
    .flatMap((child) => (child.type === 'Attribute' && child.key.value === name ? child.value.value : []))
    .at(-1);

export function readDot(lines: Lines, reading: Reading, options: ReadOptions): Contents {
  const declared = declarationFromComments(lines.sample, reading);
  const [root, second] = parseDot(lines, reading).children.filter((child) => child.type === 'Graph');
  if (!root || second) throw reading.error('there must be one graph in the file');
  const graph = new Graph(reading);
  if (!root.directed) throw graph.undirected(root.location?.start.line);

  const visit = (statement: ClusterStatementASTNode): void => {
    const line = statement.location?.start.line ?? 0;
    const ofEdges =
      statement.type === 'Edge' || (statement.type === 'AttributeList' && statement.kind === 'Edge');
    if (ofEdges && attribute(statement, 'style')?.includes('invis'))
      throw reading.error('an invisible edge may serve only the layout; remove it or its style', line);
    if (statement.type === 'Subgraph') statement.children.forEach(visit);
    if (statement.type === 'Node') {
      const label = attribute(statement, 'label')?.replaceAll('\\\\', '\\');
      graph.node(statement.id.value, line, label && withoutEntities(label));
    }
    if (statement.type !== 'Edge') return;
    const ends = statement.targets.map((end) =>
      (end.type === 'NodeRef' ? [end] : end.children).map(({ id }) => id.value),
    );
    ends.forEach((ids, k) => {
      for (const id of ids) graph.node(id, line);
      for (const from of ends[k - 1] ?? []) for (const to of ids) graph.edge(from, to, line);
    });
  };
  root.children.forEach(visit);
  return { ...graph.close(options.n, declared), ...recordedIn(declared) };
}
