#!/usr/bin/env bash
# Installs the scientific Python that the tests compare with, unless it is there, and prints its interpreter's path.
# With --where it only prints. Needs micromamba. All checkouts share the one environment.
set -euo pipefail

packages=(python numpy scipy pandas pyarrow polars h5py netcdf4 xarray networkx 'arviz>=1')
prefix=${XDG_CACHE_HOME:-$HOME/.cache}/causet-mcmc/python

# The list is written last, so an install that was cut short is done again.
if [ "${1:-}" != --where ] && [ "$(cat "$prefix/packages.txt" 2>/dev/null)" != "${packages[*]}" ]; then
  rm -rf "$prefix"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${packages[@]}" >&2
  echo "${packages[*]}" >"$prefix/packages.txt"
fi
echo "$prefix/bin/python"
