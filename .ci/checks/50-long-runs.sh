#!/usr/bin/env bash
# Kills a run at random moments and fills its disk, and holds what it ends with to a sharded run's.
set -euo pipefail

sparsebench=$PWD/scripts/sparsebench
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none
# Its own JMH lock, and no files of killed forks left behind.
export SPARSEBENCH_JAVA_OPTS="-Djava.io.tmpdir=$scratch"
seed=${SEED:-$$}
RANDOM=$seed
echo "SEED=$seed"

fail() {
  echo "FAILED: $1"
  cat log
  exit 1
}

cat >small.toml <<'TOML'
kind = "accuracy-cpu"
solvers = ["quadratic", "lars"]
sizes = { n = 8, p = 6 }
rho = [0.1, 0.8]
replicates = 30
time_budget = 0.001
TOML
trials=120

finished_trials() {
  grep -hs '"solver".*"status":"ok".*"tables":\[\]}$' results/*/trials/journal.jsonl || true
}

stored() {
  finished_trials | wc -l
}

# The columns that do not depend on the clock.
answers() {
  cut -d, -f1-15,18-22 "$1/results.csv" | sort
}

await_end() {
  # shellcheck disable=SC2016 # the inner shell expands it
  timeout 60 sh -c 'while ps -o stat= -p "$1" | grep -qv Z; do sleep 0.1; done' - "$1" ||
    fail "process $1 outlived the run"
}

# kill_when CONDITION...: starts the run, and kills it a random moment after that first holds.
kill_when() {
  "$sparsebench" run small.toml >log 2>&1 &
  local run=$! forks fork
  until "$@" "$run" || ! kill -0 "$run" 2>/dev/null; do sleep 0.02; done
  sleep "0.0$((RANDOM % 10))"
  forks=$(pgrep -P "$run" || true)
  kill -9 "$run" 2>/dev/null || true
  wait "$run" 2>/dev/null || true
  for fork in $forks; do await_end "$fork"; done
  echo "killed with $(stored) trials stored"
}

has_folder() { compgen -G 'results/*' >/dev/null; }
has_fork() { pgrep -P "$1" -f ForkedMain >/dev/null; }
has_more_than() { (($(stored) > $1)); }

# ND4J cannot unpack its libraries under this limit on file size.
status=0
(ulimit -f 100 && SPARSEBENCH_JAVA_OPTS+=" -Dorg.bytedeco.javacpp.cachedir=$scratch/cache" \
  "$sparsebench" run small.toml --out no-nd4j) >log 2>&1 || status=$?
((status == 2)) || fail "a failure to load ND4J gave exit status $status"
tail -n 1 log | grep -q "cannot load ND4J.*$scratch/cache" || fail "no advice on ND4J"
! grep -qP '^\tat ' log || fail "a failure to load ND4J gave a stack trace"

kill_when has_folder
kill_when has_fork
kill_when has_more_than $((RANDOM % 30))
"$sparsebench" report results/* >log 2>&1 || fail "report on a partial run"
finished_trials >before

# A limit on file size stands in for a full disk, and cuts a line of the journal short.
blocks=$(($(cat results/*/trials/journal.jsonl | wc -c) / 1024 + 20))
status=0
(ulimit -f "$blocks" && "$sparsebench" run small.toml) >log 2>&1 || status=$?
((status == 2)) || fail "a full disk gave exit status $status"
grep -q 'the same command goes on' log || fail "a full disk gave no advice"

"$sparsebench" run small.toml >log 2>&1 || fail "the resumed run"
folders=(results/*)
((${#folders[@]} == 1)) || fail "the same command made ${#folders[@]} folders"
(($(stored) == trials)) || fail "$(stored) trials were run, not $trials"
(($(grep -cFxf before "${folders[0]}/trials/journal.jsonl") == $(wc -l <before))) ||
  fail "a stored trial was lost"

"$sparsebench" run small.toml --shard 1/2 --out one >log 2>&1 || fail "shard 1"
"$sparsebench" run small.toml --shard 2/2 --out two >log 2>&1 || fail "shard 2"
"$sparsebench" merge two one --out merged >log 2>&1 || fail "merge"
diff <(answers "${folders[0]}") <(answers merged) >log || fail "the two runs' answers differ"

if (($(nproc) > 1)); then
  "$sparsebench" run small.toml --jobs 2 --out both >log 2>&1 &
  run=$!
  until grep -qs '"status":"ok"' both/jobs/2/trials/journal.jsonl || ! kill -0 "$run"; do sleep 0.02; done
  jobs=$(pgrep -P "$run")
  cores=$(for job in $jobs; do grep Cpus_allowed_list "/proc/$job/status"; done | sort -u | grep -cv '[-,]')
  kill -9 "$run"
  wait "$run" 2>/dev/null || true
  ((cores == 2)) || fail "the two jobs did not have a core each"
  for job in $jobs; do await_end "$job"; done
  grep -h '"status":"ok".*"tables":\[\]}$' both/jobs/*/trials/journal.jsonl >before
  for _ in resume redraw; do
    "$sparsebench" run small.toml --jobs 2 --out both >log 2>&1 || fail "the resumed jobs"
  done
  (($(grep -cFxf before both/trials/journal.jsonl) == $(wc -l <before))) || fail "a job's trial was lost"
  diff <(answers merged) <(answers both) >log || fail "the jobs' answers differ"
  grep -q '"Jobs" : "2' both/manifest.json || fail "the number of jobs is not recorded"
  [[ ! -e both/jobs ]] || fail "the jobs' folders are left behind"
fi
echo "ok: $trials trials, each stored once, with the answers of an undisturbed run"
