import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseHTML } from 'linkedom';
import { chromium } from 'playwright-core';
import * as assert from 'uvu/assert';
import { fitScaling } from '../../dist/analysis/transition/scaling.js';
import { drawFigure } from '../../dist/report/drawing/figure.js';
import { scalingFigure } from '../../dist/report/figures/scaling.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { report, run, scan } from '../../dist/index.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { countPermutation } from '../helpers/enumeration.js';
import { suite } from '../helpers/suite.js';

const HOSTILE = `<img src=x onerror="document.title='run'">&amp;`;
const stemsOf = ({ figures }) => figures.map((path) => basename(path, '.svg').replace(/-(n\d|eps).*/, ''));
const small = {
  epsilon: 0.5,
  sweeps: 1200,
  warmup: 600,
  seed: `</dd><script>alert(1)</script>${HOSTILE}`,
  threads: 1,
};

const reports = {};
const test = suite('report');

const COMMON = [
  'observables',
  'traces',
  'autocorrelation',
  'histograms',
  'density-of-states',
  'hasse',
  'abundances',
];
for (const [method, n, more] of [
  ['independent', [10], ['thermalization', 'hysteresis']],
  ['tempering', [10], []],
  ['multicanonical', [9, 12], ['scaling']],
  ['steered', [10], ['drags']],
]) {
  test(`a scan by the ${method} method gets all its figures`, async () => {
    const out = scratch(HOSTILE);
    await scan({
      ...small,
      n,
      method,
      beta: [0, 0.6, 1.2, 2],
      record: method === 'tempering' ? ['abundances'] : [],
      out,
    });
    const written = (reports[method] = await report(out));
    assert.is(written.out, join(out, 'report.html'));
    assert.equal(
      [...new Set(stemsOf(written))].sort(),
      [...COMMON, ...more].filter((stem) => method !== 'steered' || stem !== 'autocorrelation').sort(),
    );
    for (const path of written.figures) {
      const svg = readFileSync(path, 'utf8');
      assert.match(svg, 'bd convention');
      assert.not.match(svg, /NaN|Infinity|undefined|<style|currentColor/, path);
    }
  });
}

test('a report of many systems opens with the phase diagram and the fits, and folds the rest away', async () => {
  const lists = { n: [8, 10], epsilon: [0.3, 0.5], sweeps: 3000, chains: 1 };
  const { out } = await scan({ ...small, ...lists, out: scratch() });
  const { document } = parseHTML(readFileSync((await report(out)).out, 'utf8'));
  const open = [...document.querySelectorAll('figure')].filter((figure) => !figure.closest('details'));
  assert.equal(
    open.map((figure) => figure.querySelector('code').textContent),
    ['phase-diagram.svg', 'scaling-eps0.3.svg', 'scaling-eps0.5.svg'],
  );
  assert.is(document.querySelectorAll('summary h2').length, 6);
});

test('a rejected fit is named as such, and is dotted', () => {
  const subject = { ensemble: 'poset', dim: 2, convention: 'bd' };
  const rows = [30, 60, 120, 240].map((n) => {
    return {
      ...subject,
      n,
      epsilon: 0.2,
      converged: true,
      kind: 'first-order',
      beta_c: Math.log(n) / n,
      error: 0.01 / n,
      barrier: null,
    };
  });
  const figure = scalingFigure(rows, { ...subject, scaling: fitScaling(rows, subject) });
  assert.equal(
    figure.legend.slice(1).map(({ label, symbol }) => [label.split(',')[0], symbol]),
    [
      ['rejected: b/N + c/N²', 'dotted'],
      ['(a ln N + b)/N', undefined],
    ],
  );
  // Once in the legend, and once in each panel.
  assert.is(drawFigure(figure).svg.match(/stroke-dasharray="1.5 3"/g).length, 3);
});

test("a run's Hasse diagram has the elements and the links of its last state", async () => {
  const out = scratch('run');
  await run({ ...small, n: 15, beta: 0.1, out });
  reports.run = await report(out);
  const { document } = parseHTML(
    readFileSync(
      reports.run.figures.find((path) => /hasse-/.test(path)),
      'utf8',
    ),
  );
  assert.is(document.querySelectorAll('circle').length, 15);
  const segments = document.querySelector('[aria-label=line] path').getAttribute('d').match(/M/g).length;
  assert.is(segments, countPermutation(openStudy(out).chains[0].states[0]).links);
});

test("other ensembles, and a user's own observable, are drawn", async () => {
  const own = { observables: [{ name: 'own_column', measure: () => 1 }] };
  for (const options of [
    { ensemble: 'poset', ...own },
    { ensemble: 'sprinkled', dim: 3, spacetime: 'minkowski-box' },
  ]) {
    const out = scratch('ensemble');
    await run({ ...small, n: 9, beta: 0.1, sweeps: 100, warmup: 10, out, ...options });
    const written = await report(out);
    const hasse = readFileSync(
      written.figures.find((path) => /hasse-/.test(path)),
      'utf8',
    );
    assert.is(hasse.match(/<circle/g).length, 9);
    assert.match(hasse, options.spacetime ?? options.ensemble);
    assert.is(readFileSync(written.out, 'utf8').includes('own_column'), 'observables' in options);
  }
});

test('a frozen run of two elements and one row is drawn too', async () => {
  const out = scratch('tiny');
  await run({ n: 2, beta: 1e6, sweeps: 1, warmup: 0, seed: 'tiny', out });
  assert.not.match(readFileSync((await report(out)).out, 'utf8'), /NaN|Infinity|undefined/);
});

test('a report replaces its own files, but none that were edited', async () => {
  const { out, figures } = reports.run;
  const dir = dirname(out);
  const own = join(dirname(figures[0]), 'own.svg');
  writeFileSync(own, '<svg/>');
  await report(dir, { cut: 10_000 });
  assert.ok(existsSync(own));
  assert.not(
    readdirSync(dirname(own)).some((name) => name.startsWith('histograms')),
    'a stale figure is cleared',
  );

  appendFileSync(figures[0], '<!-- mine -->');
  assertRefused(['report', [dir]], /was edited.*--force/);
  assert.match(readFileSync(figures[0], 'utf8'), 'mine');
  await report(dir, { force: true });
  assert.not.match(readFileSync(figures[0], 'utf8'), 'mine');
  assert.match(await report(own).then(() => '', String), /^InputError: .*own.svg/);
});

test('action results get the abundances and the convergence figure', () => {
  const file = `${scratch('slab')}.arrow`;
  mcmcJson(
    'action --spacetime de-sitter-slab --eta0 0.5 --n 64,128 --samples 3 --epsilon 0.1 --seed 1 --out',
    [file],
  );
  reports.action = mcmcJson('report', [file], '--out', [scratch('folder')]);
  assert.equal(stemsOf(reports.action), ['abundances', 'convergence']);
  assert.match(readFileSync(reports.action.out, 'utf8'), (4 * Math.PI * Math.tan(0.5)).toFixed(5));
});

test.run();

const executablePath = [
  process.env.CHROMIUM_PATH,
  ...['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  ),
].find((path) => path && existsSync(path));
const inBrowser = suite('report in a browser', {
  missing: !executablePath && 'Chromium, on PATH or in CHROMIUM_PATH',
});

/** Runs in the page: the labels that leave their figure or run into another. */
function misplacedLabels() {
  return [...globalThis.document.querySelectorAll('svg')].flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll('text')].filter((label) => label.textContent);
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const outside = (a) =>
      a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
    const overlap = (a, b) =>
      a !== b && a.left + 1 < b.right && b.left + 1 < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
    return labels
      .filter((_, k) => outside(boxes[k]) || boxes.some((box) => overlap(box, boxes[k])))
      .map((label) => label.textContent);
  });
}

inBrowser(
  "pages work offline, users' text stays text, labels are legible, and figures open alone",
  async () => {
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ];
    const browser = await chromium.launch({ executablePath, args });
    try {
      const page = await browser.newPage({ offline: true });
      const events = [];
      page.on('request', (request) => events.push(request.url()));
      page.on('console', (message) => events.push(message.text()));
      for (const [name, { out, figures }] of Object.entries(reports)) {
        const url = pathToFileURL(out).href;
        await page.goto(url);
        assert.equal(events.splice(0).map(decodeURIComponent), [decodeURIComponent(url)]);
        assert.is(await page.locator('figure > svg').count(), figures.length);
        assert.is(await page.locator('script, img').count(), 0);
        assert.equal(await page.evaluate(misplacedLabels), [], name);
        if (name !== 'action')
          assert.match(await page.locator('dd').first().textContent(), `${dirname(out)}, seed ${small.seed}`);
      }

      const files = Object.values(reports).flatMap(({ figures }) =>
        figures.map((path) => readFileSync(path, 'utf8')),
      );
      const parsed = await page.evaluate(
        (texts) =>
          texts.map((text) => {
            const svg = new globalThis.DOMParser().parseFromString(text, 'image/svg+xml');
            return (
              !svg.querySelector('parsererror') && svg.documentElement instanceof globalThis.SVGSVGElement
            );
          }),
        files,
      );
      assert.equal(
        parsed,
        files.map(() => true),
      );
    } finally {
      await browser.close();
    }
  },
);

inBrowser.run();
