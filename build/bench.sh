#!/usr/bin/env bash
# Runs the benchmarks and ends with each one's ratio to its peer. Arguments go to BenchmarkDotNet, as in: --filter '*Frame*'
set -euo pipefail
cd "$(dirname "$0")/.."
dotnet run --project tests/PointMap.Benchmarks --configuration Release -- "$@"
