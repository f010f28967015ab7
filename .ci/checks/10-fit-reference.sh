#!/usr/bin/env bash
# Holds `fit` to outside solvers' objectives on real data, and the first-order solvers to their gap.
set -euo pipefail

shared=${SPARSEBENCH_SHARED:-../shared}
if [[ ! -d $shared/reference ]]; then
  echo "skipped: there is no $shared/reference"
  exit 0
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0

header() {
  { gzip -dc "$shared/data/$1.csv.gz" || true; } | head -n 1
}

# check DATA TOLERANCE FLAGS..., with lines "lambda1,objective" on standard input.
# The objective's error and the duality gap must both be within the relative tolerance.
check() {
  local data=$1 tolerance=$2 expected
  shift 2
  expected=$(cat)
  if scripts/sparsebench fit "$shared/data/$data.csv.gz" --response "$(header "$data" | cut -d, -f1)" \
    --lambda1 "$(cut -d, -f1 <<<"$expected" | paste -sd,)" --format json "$@" \
    >"$scratch/fit.json" 2>"$scratch/err" &&
    jq -e --argjson tolerance "$tolerance" \
      --argjson expected "[$(cut -d, -f2 <<<"$expected" | paste -sd,)]" '
      (.path | length) == ($expected | length) and ([.path, $expected] | transpose | all(
        (.[0].objective / .[1] - 1 | fabs) <= $tolerance
        and .[0].gap != null and .[0].gap <= $tolerance * .[1] and .[0].status == "optimal"))
    ' "$scratch/fit.json" >/dev/null; then
    echo "ok: $data $*"
  else
    echo "FAILED: $data $*; expected:"$'\n'"$expected"
    cat "$scratch/err"
    jq -c '.path[] | del(.coefficients)' "$scratch/fit.json"
    failures=$((failures + 1))
  fi
}

# settings TABLE FIELDS: the distinct values of those fields.
settings() {
  tail -n +2 "$shared/reference/$1.csv" | cut -d, -f"$2" | sort -u
}

elastic_net() {
  awk -F, -v data="$1" -v lambda2="$2" '$1 == data && $3 == lambda2 { print $2 "," $4 }' \
    "$shared/reference/elastic-net.csv"
}

polytope() {
  awk -F, -v penalty="$1" -v lambda2="$2" '$1 == penalty && $4 == lambda2 { print $3 "," $5 }' \
    "$shared/reference/polytopes.csv"
}

for setting in $(settings elastic-net 1,3); do
  IFS=, read -r data lambda2 <<<"$setting"
  rows=$(elastic_net "$data" "$lambda2")
  check "$data" 1e-10 --lambda2 "$lambda2" --solver quadratic <<<"$rows"
  if [[ $lambda2 == 0 ]]; then
    check "$data" 1e-10 --solver lars <<<"$rows"
    check "$data" 1e-6 --solver proximal <<<"$rows"
    check "$data" 1e-6 --solver coordinate <<<"$rows"
    # With no active set, the large tables take minutes.
    if [[ $data == diabetes || $data == gasoline ]]; then
      check "$data" 1e-6 --solver proximal-full <<<"$rows"
    fi
  fi
done

header diabetes | cut -d, -f2- | tr , '\n' |
  awk 'BEGIN { print "column,group" } { print $0 "," (NR <= 2 ? 1 : NR <= 4 ? 2 : 3) }' \
    >"$scratch/groups.csv"

for setting in $(settings polytopes 1,2,4); do
  IFS=, read -r penalty coupling lambda2 <<<"$setting"
  rows=$(polytope "$penalty" "$lambda2")
  flags=(--penalty "$penalty" --lambda2 "$lambda2")
  if [[ $penalty == group-linf ]]; then
    flags+=(--groups "$scratch/groups.csv")
    check diabetes 1e-6 "${flags[@]}" --solver coordinate <<<"$rows"
  else
    flags+=(--coupling "$coupling")
  fi
  check diabetes 1e-8 "${flags[@]}" --solver quadratic <<<"$rows"
  check diabetes 1e-6 "${flags[@]}" --solver proximal <<<"$rows"
done

((failures == 0))
