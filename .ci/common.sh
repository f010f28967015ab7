#!/usr/bin/env bash
# What the checks share: a scratch folder with a space in its name, and ways to fail.

scratch=$(mktemp -d "${TMPDIR:-/tmp}/sparsebench check.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# expect_ok_rows RUN_FOLDER SOLVER...: each solver has rows, and every row's status is ok.
expect_ok_rows() {
  /usr/bin/python3 - "$@" <<'PYTHON' || fail "the results in $1"
import csv, sys
with open(sys.argv[1] + "/results.csv", encoding="utf-8-sig") as file:
    rows = list(csv.DictReader(file))
wrong = [row for row in rows if row["status"] != "ok" or not float(row["seconds"]) > 0]
found = {row["solver"] for row in rows}
if wrong or found != set(sys.argv[2:]):
    sys.exit(f"solvers: {sorted(found)}; failed rows: {wrong}")
PYTHON
  [[ -s $1/index.html ]] || fail "no report in $1"
}

# expect_gap_under LIMIT RUN_FOLDER: each solver's best relative duality gap is under the limit.
expect_gap_under() {
  /usr/bin/python3 - "$@" <<'PYTHON' || fail "the gaps in $2"
import csv, sys
with open(sys.argv[2] + "/results.csv", encoding="utf-8-sig") as file:
    rows = list(csv.DictReader(file))
close = {row["solver"] for row in rows if float(row["gap"]) < float(sys.argv[1])}
if far := {row["solver"] for row in rows} - close:
    sys.exit(f"never under {sys.argv[1]}: {sorted(far)}")
PYTHON
}

# expect_reference_objectives FILE HEAP [FLAG...]: in that heap, `fit` reaches each objective of a shared file
# of rows data,lambda1,lambda2,objective, with a gap to prove it.
expect_reference_objectives() {
  local shared=${SPARSEBENCH_SHARED:-../shared} heap=$2 settings setting data lambda2 rows response
  local reference=$shared/reference/$1
  shift 2
  if [[ ! -f $reference ]]; then
    echo "skipped the objectives: there is no $reference"
    return
  fi
  settings=$(tail -n +2 "$reference" | cut -d, -f1,3 | sort -u)
  [[ -n $settings ]] || fail "$reference has no rows"
  for setting in $settings; do
    IFS=, read -r data lambda2 <<<"$setting"
    rows=$(awk -F, -v data="$data" -v lambda2="$lambda2" '$1 == data && $3 == lambda2' "$reference")
    response=y
    # A table's response is its first column.
    [[ $data != *.csv.gz ]] || response=$(gzip -dc "$shared/data/$data" | sed -n '1s/^"\?\([^",]*\).*/\1/p')
    SPARSEBENCH_JAVA_OPTS=-Xmx$heap scripts/sparsebench fit "$shared/data/$data" "$@" --response "$response" --lambda2 "$lambda2" \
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
}
