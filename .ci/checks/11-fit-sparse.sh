#!/usr/bin/env bash
# Holds `fit` on sparse data to outside objectives in a 1 GB heap, and to its promise when a heap is too small.
set -euo pipefail
source .ci/common.sh

scripts/sparsebench generate --n 8000 --p 20000 --s 10 --density 0.001 --r2 0.3 --out "$scratch/wide.svm"
status=0
SPARSEBENCH_JAVA_OPTS=-Xmx64m scripts/sparsebench fit "$scratch/wide.svm" --format json \
  >"$scratch/fit.json" 2>"$scratch/err" || status=$?
((status == 1)) || fail "a support too large for memory ended with status $status: $(cat "$scratch/err")"
grep -q 'out of memory after.*-Xmx.*coordinate-full' "$scratch/err" || fail "$(cat "$scratch/err")"
jq -e '.path | length > 1 and length < 100 and all(.status == "optimal")' "$scratch/fit.json" >/dev/null ||
  fail "the points solved before memory ran out were not kept"

shared=${SPARSEBENCH_SHARED:-../shared}
reference=$shared/reference/sparse.csv
if [[ ! -f $reference ]]; then
  echo "skipped the objectives: there is no $reference"
  exit 0
fi

settings=$(tail -n +2 "$reference" | cut -d, -f1,3 | sort -u)
[[ -n $settings ]] || fail "$reference has no rows"
for setting in $settings; do
  IFS=, read -r data lambda2 <<<"$setting"
  rows=$(awk -F, -v data="$data" -v lambda2="$lambda2" '$1 == data && $3 == lambda2' "$reference")
  SPARSEBENCH_JAVA_OPTS=-Xmx1g scripts/sparsebench fit "$shared/data/$data" --lambda2 "$lambda2" \
    --lambda1 "$(cut -d, -f2 <<<"$rows" | paste -sd,)" --format json >"$scratch/fit.json" 2>"$scratch/err" ||
    fail "$setting: $(cat "$scratch/err")"
  jq -e --argjson expected "[$(cut -d, -f4 <<<"$rows" | paste -sd,)]" '
    (.path | length) == ($expected | length) and ([.path, $expected] | transpose | all(
      (.[0].objective / .[1] - 1 | fabs) <= 1e-10
      and .[0].gap != null and .[0].gap <= 1e-10 * .[1] and .[0].status == "optimal"))
  ' "$scratch/fit.json" >/dev/null ||
    fail "expected"$'\n'"$rows"$'\n'"but got $(jq -c '.path[] | del(.coefficients)' "$scratch/fit.json")"
  echo "ok: $data --lambda2 $lambda2"
done
