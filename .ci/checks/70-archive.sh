#!/usr/bin/env bash
# The archive runs from a path with spaces, on a runtime without a compiler, and finds its adapters.
set -euo pipefail
source .ci/common.sh

unzip -q scripts/target/sparsebench-*.zip -d "$scratch"
jlink --output "$scratch/jre" \
  --add-modules java.se,jdk.charsets,jdk.incubator.vector,jdk.management,jdk.unsupported
cp .ci/tiny.toml "$scratch"
cd "$scratch"
home=$(echo sparsebench-*)
grep -q $'\r$' "$home/scripts/sparsebench.cmd" || fail "no Windows launcher with Windows line ends"
[[ -z $(find "$home/lib" -name 'junit*') ]] || fail "the archive holds test libraries"

export JAVA_HOME=$scratch/jre
"$home/scripts/sparsebench" run tiny.toml --solvers quadratic,glmnet,sklearn-lars --out "my résults"
expect_ok_rows "my résults" quadratic glmnet sklearn-lars

# With nothing on the PATH but Bash.
mkdir bin
ln -s "$BASH" bin/bash
PATH=$scratch/bin SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none \
  "$home/scripts/sparsebench" run geometry tiny.toml --solvers quadratic --out alone
expect_ok_rows alone quadratic
