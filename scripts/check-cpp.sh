#!/usr/bin/env bash
# clang-format and clang-tidy on all C++, tests too. Needs a finished `npm run build`.
set -euo pipefail
cd "$(dirname "$0")/.."

find core native \( -name '*.cpp' -o -name '*.hpp' -o -name '*.inc' \) -print0 | xargs -0 clang-format --dry-run --Werror

# The tests, and the sources of every addon that this machine can build.
jobs=$(getconf _NPROCESSORS_ONLN)
tidy() { xargs -P "$jobs" -n 1 clang-tidy --quiet "$@" 2> >(grep -v 'warnings\? generated' >&2); }
cmake -S . -B build-native -DCAUSET_CORE_TESTS=ON --log-level=WARNING >/dev/null
node -p 'require("./build/compile_commands.json").map(({ file }) => file).join("\n")' | sort -u | tidy -p build
find core/tests -name '*.cpp' ! -name main.cpp | tidy -p build-native
