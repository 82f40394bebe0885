#!/usr/bin/env bash
# clang-format and clang-tidy on all C++, tests too. Needs a finished `npm run build`.
set -euo pipefail
cd "$(dirname "$0")/.."

find core native \( -name '*.cpp' -o -name '*.hpp' -o -name '*.inc' \) -print0 | xargs -0 clang-format --dry-run --Werror

# Every addon that this machine can build, and the tests.
cmake -S . -B build-native -DCAUSET_CORE_TESTS=ON --log-level=WARNING >/dev/null
units() { node -p "require('./$1/compile_commands.json').map(({ file }) => '-p $1 \"' + file + '\"').join('\n')"; }
{ units build && units build-native | grep core_tests.dir; } |
  xargs -P "$(getconf _NPROCESSORS_ONLN)" -L 1 clang-tidy --quiet 2> >(grep -v 'warnings\? generated' >&2)
