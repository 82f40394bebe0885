// Random DOT gives the nodes and edges that Graphviz itself finds in it.
import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../../dist/index.js';
import { suite } from '../../helpers/suite.js';
import { assertRejects, read, relationsOf, saved } from '../support.js';

const test = suite('DOT', { missing: spawnSync('gvpr', ['-V']).error && 'Graphviz' });
/** scripts/check-readers.sh asks for more. */
const numRuns = Number(process.env.CAUSET_FUZZ_RUNS ?? 1000) / 4;

const pick = fc.constantFrom;
const blank = pick(' ', ' ', ' ', '\n', '\t', ' /* a -> b; } */ ', ' // c -> d\n', '\n# e -> f\n');
const joined = (...parts) => fc.tuple(...parts.flatMap((part) => [part, blank])).map((all) => all.join(''));
const several = (part, separator, maxLength, minLength = 1) =>
  fc.tuple(fc.array(part, { minLength, maxLength }), separator).map(([all, mark]) => all.join(mark));

const word = fc
  .tuple(pick(...'abcé_'), fc.nat(9))
  .chain(([a, b]) => pick(a + b, a + b, `"${a}${b}"`, `"${a}" + "${b}"`, `"${a}\\\n${b}"`, `<${a}${b}>`));
const odd = pick(
  '1',
  '01',
  '1.0',
  '-.5',
  '"node"',
  '"a \\"b\\""',
  '"a\\\\"',
  '"x -> y"',
  '"//"',
  '<<b>z</b>>',
);
const node = joined(fc.oneof(word, word, word, odd), pick('', '', '', ':n', ':port:sw'));
const setting = pick('color=red', 'weight = 2', 'xlabel="]"', 'dir=forward', 'dir=back', '"dir"="ba" + "ck"');
const list = several(setting, pick(',', ';', ' '), 2, 0).map((settings) => `[${settings}]`);
const { body } = fc.letrec((tie) => ({
  subgraph: joined(pick('', 'subgraph', 'subgraph s', 'SubGraph "s"', 'subgraph cluster_t'), tie('body')),
  end: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'subgraph' },
    node,
    node,
    several(node, pick(','), 2),
    tie('subgraph'),
  ),
  statement: fc.oneof(
    { weight: 5, arbitrary: joined(several(tie('end'), pick('->', ' -> '), 3), several(list, blank, 2, 0)) },
    { weight: 1, arbitrary: joined(pick('edge', 'EDGE', 'node', 'graph'), list) },
    { weight: 1, arbitrary: pick('rank=same ', 'dir = back ') },
  ),
  body: several(tie('statement'), pick(';', '\n'), 3).map((statements) => `{${statements}}`),
}));
const graph = joined(pick('digraph', 'DiGraph G', 'digraph "a" + "b"'), body);

const LIST =
  'BEG_G { print("G") } N { print("N|", name) } E { print("E|", tail.name, "|", head.name, "|", aget($, "dir")) }';

function graphsIn(paths) {
  const output = execFileSync('gvpr', ['-q', LIST, ...paths], { encoding: 'utf8', maxBuffer: 1 << 28 });
  return output
    .split(/^G\n/m)
    .slice(1)
    .map((text) => {
      const rows = text.split('\n').map((line) => line.split('|'));
      const edges = rows.filter(([kind, tail, head]) => kind === 'E' && tail !== head);
      return {
        nodes: rows.filter(([kind]) => kind === 'N').map(([, name]) => name),
        edges: edges.map(([, tail, head, dir]) => (dir === 'back' ? [head, tail] : [tail, head])),
      };
    });
}

function futureOf(from, edges) {
  const reached = new Set(edges.filter(([tail]) => tail === from).map(([, head]) => head));
  for (const node of reached) for (const [tail, head] of edges) if (tail === node) reached.add(head);
  return [...reached];
}

test('random graphs are read as Graphviz reads them', async () => {
  const texts = fc.sample(graph, { seed: 21, numRuns, unbiased: true });
  const paths = texts.map((text) => saved(text));
  const graphs = graphsIn(paths);
  assert.is(graphs.length, numRuns);
  let orders = 0;
  for (const [k, { nodes, edges }] of graphs.entries()) {
    const relations = nodes.flatMap((from) => futureOf(from, edges).map((to) => [from, to]));
    const cause = nodes.length === 0 ? /no nodes/ : relations.some(([from, to]) => from === to) && /a cycle/;
    if (cause) {
      await assertRejects(readCausalSet(paths[k]), cause);
      continue;
    }
    const result = await readCausalSet(paths[k]).catch((error) => assert.unreachable(texts[k] + error));
    assert.equal(result.labels.toSorted(), nodes.sort(), texts[k]);
    assert.equal(await relationsOf(result), relations.map((pair) => pair.join('<')).sort(), texts[k]);
    if (edges.length > 0) orders++;
  }
  assert.ok(orders > numRuns / 3, `only ${orders} graphs were orders`);
});

test("Graphviz's own output is read, and a chain of any length", async () => {
  const label = 'a long label '.repeat(20);
  const input = `digraph { rankdir=BT; a [label="${label}"]; a -> {b c} -> d; d -> e [dir=back] }`;
  const relations = ['a<b', 'a<c', 'a<d', 'b<d', 'c<d', 'e<d'];
  for (const format of ['-Tdot', '-Tcanon', '-Txdot'])
    assert.equal(await relationsOf(await read(execFileSync('dot', [format], { input }))), relations, format);
  const { source } = await read(`digraph { ${Array.from({ length: 5000 }, (_, k) => k).join('->')} }`);
  assert.is(source.relationCount(), (5000 * 4999) / 2);
});

test('what gives no order is refused, with its line', async () => {
  const REFUSALS = [
    ['digraph { a -> b\nb -> c [dir=none] }', /line 2: an edge with dir=none/],
    ['digraph { a -> b\n{ edge [dir=both]\nb -> c } }', /line 3: an edge with dir=both/],
    ['digraph { edge [style=invis]\na -> b }', /line 2: an invisible edge/],
    ['digraph { a -> b\nb -- c }', /line 2: an undirected/],
    ['digraph { 1a -> 2a }', /"1a" is out of place/],
    ['digraph { a -> b }\ndigraph { c }', /line 2: more follows the graph/],
    ['digraph { a -> b', /ends too early/],
    [`digraph ${'{'.repeat(9999)}`, /nested too deeply/],
  ];
  for (const [text, cause] of REFUSALS) await assertRejects(read(text), cause);
});

test.run();
