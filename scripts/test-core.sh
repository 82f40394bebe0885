#!/usr/bin/env bash
# Builds and runs core/'s tests (doctest) in one configuration: test-core.sh CONFIGURATION [doctest options].
set -euo pipefail
cd "$(dirname "$0")/.."

configuration=${1:-sanitize}
build=build-$configuration
runner=()
case $configuration in
  native) settings=() ;;
  sanitize)
    settings=(-DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None
      "-DCMAKE_CXX_FLAGS=-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all") ;;
  clang) settings=(-DCMAKE_CXX_COMPILER=clang++) ;;
  no-avx)
    settings=() build=build-native runner=(qemu-x86_64 -cpu qemu64) ;;
  arm)
    settings=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++)
    runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu) ;;
  *)
    echo "The configurations are native, sanitize, clang, no-avx and arm." >&2
    exit 2 ;;
esac

cmake -S . -B "$build" -DCAUSET_CORE_TESTS=ON --log-level=WARNING "${settings[@]}" >/dev/null
cmake --build "$build" --target core_tests --parallel "$(getconf _NPROCESSORS_ONLN)" | { grep -v '^\[' || true; }
"${runner[@]}" "$build/core_tests" "${@:2}"
