#!/usr/bin/env bash
# The examples of docs/your-solver.md run, and a peer does not outlive a run that is killed.
set -euo pipefail
source .ci/common.sh

# Debian's Python has NumPy.
mkdir "$scratch/bin"
ln -s /usr/bin/python3 "$scratch/bin"
export PATH=$scratch/bin:$PATH SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none

mine=$scratch/mine
cp -r scripts/examples "$mine"
javac -cp solvers/target/solvers-1.0.0.jar -d "$mine/classes" "$mine"/plugin/example/*.java
jar cf "$mine/solvers.jar" -C "$mine/classes" . -C "$mine/plugin" META-INF
scripts/sparsebench run "$mine/experiment.toml" --out "$scratch/examples"
expect_ok_rows "$scratch/examples" quadratic ista cyclic numpy-fista
expect_gap_under 1e-3 "$scratch/examples"

cat >"$mine/hang" <<'SCRIPT'
#!/bin/sh
if [ "$1" = describe ]; then
  printf '@sparsebench %s\n' 'protocol 1' done
else
  echo '@sparsebench done'
  (sleep 600 & echo "$$ $! $2" >started.part)
  mv started.part started
  sleep 600
fi
SCRIPT
chmod +x "$mine/hang"
printf '%s\n' "$(cat .ci/tiny.toml)" 'external.hang = ["./hang"]' >"$mine/hang.toml"
scripts/sparsebench run "$mine/hang.toml" --solvers hang --out "$scratch/hang" &
run=$!
until [[ -f $mine/started ]]; do
  kill -0 "$run" || fail "the run ended before it started the peer"
  sleep 0.2
done
kill -9 "$run"
read -r peer orphan folder <"$mine/started"
for _ in {1..100}; do
  if [[ ! -e /proc/$peer/exe && ! -e /proc/$orphan/exe && ! -e $folder ]]; then
    echo "The peer, its orphan and its folder ended with the run"
    exit
  fi
  sleep 0.2
done
fail "process $peer or $orphan, or $folder, outlived the run"
