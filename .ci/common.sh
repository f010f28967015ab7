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
