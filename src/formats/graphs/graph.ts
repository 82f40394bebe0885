// What GraphML, GML and DOT have in common: nodes with an id and perhaps a label, and edges between the ids.
import { EdgeList } from '../edges/edge-list.js';
import type { Declaration } from '../reading/declaration.js';
import { quote, type Reading } from '../reading/messages.js';
import type { Contents } from '../reading/read-options.js';
import { readLabel } from '../table/labels.js';

export const MAX_DEPTH = 100;

export class Graph {
  readonly #list: EdgeList;
  readonly #nodes = new Map<string, string | undefined>();

  constructor(private readonly reading: Reading) {
    this.#list = new EdgeList(reading);
  }

  /** A node may be declared after its edges, and again. */
  node(id: string | undefined, line: number, label?: string): void {
    if (id === undefined) throw this.reading.error('a node has no id', line);
    this.#position(id, line);
    this.#nodes.set(id, label ?? this.#nodes.get(id));
  }

  edge(from: string | undefined, to: string | undefined, line: number): void {
    if (from === undefined || to === undefined)
      throw this.reading.error('an edge lacks its source or target', line);
    this.#list.add(this.#position(from, line), this.#position(to, line), line);
  }

  undirected(line?: number): Error {
    return this.reading.error(
      'an undirected graph gives no order; save a directed one, with edges from past to future',
      line,
    );
  }

  /** The nodes' labels take the place of their ids if all have one of their own. */
  close(n: number | undefined, declared?: Declaration): Contents {
    const { labels: ids, firstLines } = this.#list;
    if (ids.length === 0 && !declared) throw this.reading.error('the graph has no nodes');
    const stray = ids.findIndex((id) => !this.#nodes.has(id));
    if (stray >= 0)
      throw this.reading.error(`an edge names ${quote(ids[stray])}, which is no node`, firstLines[stray]);
    const { source, labels } = this.#list.close(n, declared);
    const names = labels.flatMap((id) => this.#nodes.get(id) ?? []);
    return { source, labels: new Set(names).size === labels.length ? names : labels };
  }

  #position(id: string, line: number): number {
    readLabel({ reading: this.reading }, id, line);
    return this.#list.positionOf(id, line);
  }
}

const NAMED_ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" };

/** GML and DOT escape labels as HTML does. */
export const withoutEntities = (text: string): string =>
  text.replace(/&(?:#(\d{1,6})|(amp|quot|lt|gt|apos));/g, (_, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(code)) : NAMED_ENTITIES[name!],
  );
