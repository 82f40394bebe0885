#!/usr/bin/env bash
# Installs the committed package outside the checkout, from `npm pack` and from a git URL, and uses each copy.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && return 1; }; }

run_main_job() {
  "$1" run --beta 0.1 --json 2>/dev/null | node -e '
    const { out, observables } = JSON.parse(fs.readFileSync(0, "utf8"));
    assert(observables.action.error > 0 && fs.existsSync(`${out}/chain-0.arrow`));'
}

# Lets a compiler cache see each copy's sources as the same ones.
install_as() { CCACHE_BASEDIR=$1 quietly npm install "${@:2}"; }

check_project() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{"type": "module", "private": true}' >package.json
  install_as "$PWD/node_modules/causet-mcmc" "$2"
  run_main_job node_modules/.bin/mcmc
  cat >use.ts <<'CODE'
import { run, type RunResult } from 'causet-mcmc';
const result: RunResult = await run({ beta: 0.1, n: 8, sweeps: 100, chains: 2 });
if (result.rows !== 200) throw new Error('the library lost rows');
// @ts-expect-error The types are there, and are not `any`.
export const wrong = () => run({ beta: 'hot' });
CODE
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  echo "installed from $1: the command and the typed library work"
}

cd "$work"
quietly npm pack "$checkout"
check_project tarball "$work"/causet-mcmc-*.tgz
git_url="git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)"
check_project git "$git_url"

cd "$work"
install_as "$work/global/lib/node_modules/causet-mcmc" --global --prefix "$work/global" --install-links "$git_url"
run_main_job global/bin/mcmc
echo "installed globally from git: the command works"
