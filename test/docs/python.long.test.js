// Runs the Python of the README and of docs/python.md, and checks its numbers.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { run } from '../../dist/index.js';
import { bin, scratch } from '../helpers/cli.js';
import { missingPython, python } from '../helpers/python.js';
import { suite } from '../helpers/suite.js';

const test = suite('the Python in the documentation', {
  missing: missingPython('numpy', 'pandas', 'pyarrow'),
});
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const scriptOf = (page) =>
  [...readFileSync(local(`../../${page}`), 'utf8').matchAll(/^```python\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .join('\n');

function runPython(code, cwd) {
  mkdirSync(join(cwd, 'bin'), { recursive: true });
  symlinkSync(bin, join(cwd, 'bin/mcmc'));
  const env = { ...process.env, PATH: `${cwd}/bin:${process.env.PATH}` };

  const { status, stdout, stderr } = spawnSync(python, ['-c', code], {
    cwd,
    env,
    encoding: 'utf8',
  });
  assert.is(status, 0, stderr);
  return stdout;
}

test("the README's lines load the newest run, though another comes later in the alphabet", async () => {
  const dir = scratch();
  const made = (name, n) => run({ n, beta: 0.1, sweeps: 60, warmup: 5, out: join(dir, 'runs', name) });
  utimesSync(join((await made('z', 6)).out, 'chain-0.arrow'), 1e9, 1e9);
  const { observables } = await made('a', 15);
  assert.ok(Math.abs(Number(runPython(scriptOf('README.md'), dir)) - observables.action.mean) < 1e-9);
});

test('the page runs, and its numbers are those of the package', () => {
  const checks = `
def near(found, expected, within=1e-9):
    assert abs(found - expected) <= within, (found, expected)
means = run["observables"]
near(rows.width.mean(), means["width"]["mean"])
near(layers.mean()[4], means["layers[4]"]["mean"])
assert (chain.minimal == chain.layers.map(lambda row: row[0])).all()
row = chain[chain.sweep == 3000].iloc[0]
assert (same == C).all() and C.sum() == row.relations and links.sum() == row.links == abundances[0]
def of_package(result, beta, name):
    return next(row for row in result["reweighted"] if row["beta"] == beta and row["observable"] == name)
ours = of_package(mcmc("analyze", run["out"], "--beta", 0.22, "--cut", 0), 0.22, "width")
near(width, ours["mean"], 0.02 * ours["error"])
assert abs(width - rows.width.mean()) > ours["error"] and carrying_rows > 3000
ours = of_package({"reweighted": table.to_dict("records")}, 0.6, "action")
near(action, ours["mean"], 0.02 * ours["error"])
near(found["dimension"], 2, 0.1)
assert np.allclose(elements.field, points.phi)
near(own["parameters"]["action"]["constant"], 12)
try:
    mcmc("run", "--beta", "warm")
    assert False
except RuntimeError as error:
    assert "finite number" in str(error)

# NumPy reads each form, and what it saves is read back.
for form in ["links", "relations", "permutation", "points"]:
    mcmc("convert", run["out"], "--sweep", 3000, "--to", form, "--out", form + ".npy")
assert (np.load("links.npy") == np.argwhere(links)).all() and (np.load("relations.npy") == np.argwhere(C)).all()
assert (np.load("permutation.npy") == p).all()
t, x = np.load("points.npy").T
assert ((t[None, :] - t[:, None] > abs(x[None, :] - x[:, None])) == C).all()
np.save("phi.npy", t * t)
np.savez("all.npz", t=t, x=x, phi=t * t)
np.save("all.npy", np.column_stack([t, x, t * t]))
boxes = [mcmc("measure", *words)["sets"][0]["elements"]["dalembertian"] for words in [
    ["points.npy", "--field-file", "phi.npy"], ["all.npz", "--field", "phi"], ["all.npy", "--field", 3],
    ["all.npz", "--datasets", "t,x", "--field", "phi"], ["points.npy", "--field-file", "all.npz", "--field", "phi"]]]
expected = 2 * (-t * t + 2 * (t * t) @ (C * np.select([between == 0, between == 1, between == 2], [1, -2, 1])))
assert all(np.allclose(box, expected) for box in boxes)
`;
  runPython(scriptOf('docs/python.md') + checks, scratch());
});

test.run();
