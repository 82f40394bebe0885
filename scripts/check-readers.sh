#!/usr/bin/env bash
# The long forms of the readers' random tests. The fuzzers run under a cap on memory. Needs a built checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
export CAUSET_NO_SKIPS=1

CAUSET_PYTHON_ROUNDS=12 node scripts/run-tests.js other-tools/python &
sets=$!
status=0
(ulimit -v 4000000 && CAUSET_FUZZ_RUNS=8000 node scripts/run-tests.js fuzz graphviz) || status=1
wait "$sets"
exit "$status"
