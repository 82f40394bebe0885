#!/usr/bin/env bash
# Tests a built checkout on later versions of Node, and installs its tarball with npm 12, which runs no install script.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && return 1; }; }

# The package `node` fetches its binary in an install script.
mkdir "$work/22" "$work/24"
for version in 22 24; do
  cd "$work/$version"
  echo '{"private": true, "allowScripts": {"node": true}}' >package.json
  quietly npm install "node@$version"
  node=$PWD/node_modules/node/bin/node
  [[ $("$node" --version) == v$version.* ]]
  echo "Node $("$node" --version)"
  "$node" "$checkout/scripts/run-tests.js" release/stored-runs machines/limits misreads other-tools/binary typing
done

quietly npm install npm@12
quietly npm pack --pack-destination "$work" "$checkout"
export PATH=$work/24/node_modules/node/bin:$work/24/node_modules/.bin:$PATH
[[ $(npm --version) == 12.* ]]
mkdir "$work/project" && cd "$work/project"
echo '{"private": true}' >package.json
quietly npm install "$work"/causet-mcmc-*.tgz

mcmc=node_modules/.bin/mcmc
if refusal=$($mcmc run --beta 0.1 2>&1); then
  echo "npm 12 was expected to leave the addon unbuilt" >&2
  exit 1
fi
CCACHE_BASEDIR=$PWD/node_modules/causet-mcmc quietly sh -c "${refusal##*so run: }"
quietly $mcmc run --beta 0.1 --n 10
# HDF5 is decoded by a second process, which must find its files in an installed copy too.
"$("$checkout/scripts/python-env.sh")" -c 'import h5py; h5py.File("set.h5", "w")["points"] = [[0.5, 0.0], [1.5, 0.25]]'
$mcmc action set.h5 2>&1 | grep 'read as points in HDF5; 2 elements'
echo "npm $(npm --version): the command that the refusal gives builds the addon"
