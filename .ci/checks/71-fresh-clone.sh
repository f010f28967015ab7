#!/usr/bin/env bash
# A fresh clone builds itself once, however it is started, and again only when a source changes.
set -euo pipefail
source .ci/common.sh

git clone -q "file://$PWD" "$scratch/clone"
cd "$scratch"
ln -s clone/scripts/sparsebench link
export SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none

./link list >first.out 2>first.err &
first=$!
clone/scripts/sparsebench list >second.out 2>second.err || fail "$(cat second.err)"
wait "$first" || fail "$(cat first.err)"
grep -q r-cran-glmnet first.out || fail "list does not say what a missing peer needs"
cmp first.out second.out || fail "the build wrote to standard output"
[[ $(cat first.err second.err | grep -c 'sparsebench: building') == 1 ]] ||
  fail "two launchers at once did not build exactly once"

./link run clone/.ci/tiny.toml --solvers quadratic --out results 2>run.err || fail "$(cat run.err)"
! grep 'sparsebench: building' run.err || fail "a fresh build was built again"
expect_ok_rows results quadratic
[[ -z $(git -C clone status --porcelain) ]] || fail "the build left files that git does not ignore"

echo 'not Java' >>clone/solvers/src/main/java/sparsebench/solvers/Solver.java
status=0
./link list 2>broken.err || status=$?
if [[ $status != 2 ]] || ! grep -q Solver.java broken.err; then
  fail "a broken source gave status $status and: $(cat broken.err)"
fi
