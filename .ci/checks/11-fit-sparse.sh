#!/usr/bin/env bash
# Holds `fit` on sparse data to outside objectives in a 1 GB heap, and to its promise when a heap is too small.
set -euo pipefail
source .ci/common.sh

scripts/sparsebench generate --n 8000 --p 20000 --s 10 --density 0.001 --r2 0.3 --out "$scratch/wide.svm"
export SPARSEBENCH_JAVA_OPTS=-Xmx64m
scripts/sparsebench fit "$scratch/wide.svm" --format json >"$scratch/fit.json"
jq -e '.path | length == 100 and all(.status == "optimal")' "$scratch/fit.json" >/dev/null ||
  fail "quadratic did not solve a large sparse support in a small heap"

# lars keeps a factor of the whole support.
status=0
scripts/sparsebench fit "$scratch/wide.svm" --solver lars --format json \
  >"$scratch/fit.json" 2>"$scratch/err" || status=$?
((status == 1)) || fail "a support too large for memory ended with status $status: $(cat "$scratch/err")"
grep -q 'out of memory after.*-Xmx.*coordinate-full' "$scratch/err" || fail "$(cat "$scratch/err")"
jq -e '.path | length > 1 and length < 100 and all(.status == "optimal")' "$scratch/fit.json" >/dev/null ||
  fail "the points solved before memory ran out were not kept"

expect_reference_objectives sparse.csv 1g
