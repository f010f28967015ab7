#!/usr/bin/env bash
# What was written for a release in .ci/releases, or stored by it, works with today's build.
# To run some parts only, name them: 80-releases.sh api flags
set -euo pipefail
source .ci/common.sh

parts=("$@")
(($#)) || parts=(api flags experiments suites forks examples stored_run saved_fit)

# Debian's Python has NumPy.
mkdir "$scratch/bin"
ln -s /usr/bin/python3 "$scratch/bin"
export PATH=$scratch/bin:$PATH SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none
# No time is judged here, so runs may overlap, and the JIT need not do its best.
export SPARSEBENCH_JAVA_OPTS="-Djmh.ignoreLock=true -XX:TieredStopAtLevel=1"

# launch CHECKOUT ARGUMENT...: shows the progress and warnings of a command only if it fails.
launch() {
  local log status=0
  log=$(mktemp "$scratch/log.XXXXXX")
  "$1/scripts/sparsebench" "${@:2}" 2>"$log" || status=$?
  ((status < 2)) || cat "$log" >&2
  return "$status"
}
old() { launch "$release" "$@"; }
new() { launch . "$@"; }

# expect_all WHAT OLD NEW: OLD has lines, and each is in NEW.
expect_all() {
  [[ -n $2 ]] || fail "found none of the release's $1"
  local lost
  lost=$(comm -23 <(sort -u <<<"$2") <(sort -u <<<"$3"))
  [[ -z $lost ]] || fail "these $1 are gone or changed:"$'\n'"$lost"
}

# The first word of each line that is indented as the entries of help and `list` are.
entries() { sed -nE 's/^  ([a-z][-a-z0-9]*) .*/\1/p'; }

check_api() {
  mvn -B -q -N dependency:copy@japicmp >"$work/api.txt" || fail "$(cat "$work/api.txt")"
  java -jar target/japicmp/japicmp.jar \
    --old "$release"/solvers/target/solvers-*[0-9].jar --new solvers/target/solvers-*[0-9].jar \
    --exclude 'sparsebench.solvers.internal' --only-modified \
    --error-on-binary-incompatibility --error-on-source-incompatibility >"$work/api.txt" ||
    fail "the API of sparsebench.solvers changed: $(cat "$work/api.txt")"
}

# flags SIDE COMMAND: its flags as "fit --seed=", where = shows that one takes a value.
flags() {
  "$1" ${2:+"$2"} --help | grep -E '^ {2,6}-' | sed -E 's/^ +//; s/  .*//' |
    grep -oE -- '(^|, )--?[a-zA-Z][-a-z0-9]*=?' | sed -E "s/^(, )?/$2 /"
}

check_flags() {
  local commands command
  commands=$(old --help | entries)
  expect_all commands "$commands" "$(new --help | entries)"
  for command in '' $commands; do
    expect_all flags "$(flags old "$command")" "$(flags new "$command")"
  done
  expect_all "experiments, solvers and peers" "$(old list | entries)" "$(new list | entries)"
}

# plan SIDE SCALE: how many problems each of the release's experiment files asks for.
plan() {
  "$1" run "$release"/harness/src/main/resources/experiments/*.toml --scale "$2" --dry-run |
    sed -nE 's/^([a-z][-a-z]*): .* on ([0-9,]+ problems).*/\1: \2/p'
}

check_experiments() {
  local scale
  for scale in quick paper; do
    expect_all "plans at $scale scale" "$(plan old "$scale")" "$(plan new "$scale")"
  done
}

check_suites() {
  local suites=$release/harness/src/main/resources/suites
  local status=0
  new regress --counts --suite "$suites/default.toml" \
    --baseline "$release/.ci/counts-baseline.csv" --out "$work/suite" >"$work/suite.txt" || status=$?
  # More work also exits with 1. Whether that is meant is for 60-work-counts.sh to say.
  if ((status > 1)) || ! grep -qE '^(Regression|No regression)' "$work/suite.txt"; then
    fail "the built-in suite and its baseline: $(cat "$work/suite.txt")"
  fi
  ! grep -E '^\S+ +(wrong|fails on both|only old)' "$work/suite.txt" ||
    fail "benchmarks of the built-in suite are wrong or gone"
}

# Today's forks must run on the release's own jar.
check_forks() {
  local status=0
  new regress --counts --against "$commit" --solvers lars --suite .ci/release/suite.toml \
    --out "$work/forks" >"$work/forks.txt" || status=$?
  grep -qE '^lars/\S+ +(same|more work)' "$work/forks.txt" ||
    fail "regress against the release exits with $status: $(cat "$work/forks.txt")"
}

check_examples() {
  local mine=$work/mine
  cp -r "$release/scripts/examples" "$mine"
  # Users start an adapter from a built-in one, with their own copy of protocol.py or protocol.R.
  cp "$release"/scripts/adapters/*.{py,R} "$mine"
  printf '%s\n' "$(grep -v sweep_steps .ci/tiny.toml)" 'solvers = ["my-python", "my-r"]' \
    'external.my-python = ["python3", "sklearn_lars.py"]' \
    'external.my-r = ["Rscript", "glmnet.R"]' >"$mine/adapters.toml"
  javac -cp "$release"/solvers/target/solvers-*[0-9].jar -d "$mine/classes" "$mine"/plugin/*/*.java
  jar cf "$mine/solvers.jar" -C "$mine/classes" . -C "$mine/plugin" META-INF
  new run "$mine"/{experiment,adapters}.toml --out "$work/examples" >"$work/examples.txt" ||
    fail "the example experiment: $(cat "$work/examples.txt")"
  expect_ok_rows "$work/examples" quadratic ista cyclic numpy-fista my-python my-r
  expect_gap_under 1e-3 "$work/examples"
  local suite=$release/scripts/gate/narrow.toml
  [[ -f $suite ]] || suite=.ci/release/suite.toml
  new regress --counts --against "$mine/solvers.jar" --plugin "$mine/solvers.jar" --solvers ista \
    --suite "$suite" --out "$work/gate" >"$work/gate.txt" ||
    fail "the example suite: $(cat "$work/gate.txt")"
}

# judged FOLDER: the benchmarks of a comparison.
judged() { grep -o '<testcase [^>]* name="[^"]*"' "$1/junit.xml"; }

# The small files have a solver that dies, so 1 is the status to expect from `run` and `merge`.
check_stored_run() {
  local kind files=() shard
  while read -r kind; do
    files+=(".ci/release/$kind.toml")
  done < <(sed -n 's/^kind = "\(.*\)"/\1/p' "$release"/harness/src/main/resources/experiments/*)
  for shard in 1 2; do
    old run "${files[@]}" --shard "$shard/2" --out "$work/shard$shard" >/dev/null &
  done
  wait
  old merge "$work"/shard[12] --out "$work/stored" >/dev/null || (($? == 1)) ||
    fail "the release did not store a run"

  # Only the record is copied, so that nothing the release drew can pass for today's work.
  mkdir "$work/reported"
  cp -r "$work/stored"/{manifest.json,trials} "$work/reported"
  new report "$work/reported" >/dev/null || fail "report of a stored run"
  new merge "$work"/shard[12] --out "$work/merged" >/dev/null || (($? == 1)) ||
    fail "merge of stored shards"
  /usr/bin/python3 .ci/release/came_back_whole.py "$work"/{stored,reported,merged} ||
    fail "a stored run did not come back whole"

  old compare "$work"/{stored,stored} --out "$work/was" >/dev/null
  new compare "$work"/{stored,merged} --out "$work/now" >/dev/null || fail "compare of stored runs"
  expect_all "compared benchmarks" "$(judged "$work/was")" "$(judged "$work/now")"
}

# A fit that the release saved predicts as it did then, and today's has all of its keys.
check_saved_fit() {
  old --help | entries | grep -x predict >/dev/null || return 0
  local data=.ci/release/shops.csv flags side
  for flags in '--response sales --exclude sold_out' \
    '--response sold_out --exclude sales --loss logistic'; do
    for side in old new; do
      # shellcheck disable=SC2086 # split into flags on purpose
      "$side" fit "$data" $flags --text categories --lambda1 0.1 --format json >"$work/$side.json" ||
        fail "$side fit $flags"
      "$side" predict "$work/old.json" "$data" >"$work/$side.csv" || fail "$side predict $flags"
      jq -r 'paths | map(strings) | join(".")' "$work/$side.json" >"$work/$side.keys"
    done
    cmp "$work"/{old,new}.csv || fail "a saved fit predicts otherwise: $flags"
    expect_all "keys of fit's JSON" "$(cat "$work/old.keys")" "$(cat "$work/new.keys")"
  done
}

new --version >/dev/null
broken=
while read -r commit <&3; do
  # A release never changes, so its build is kept.
  release=$PWD/target/releases/$commit
  if [[ ! -f $release/harness/target/launcher.stamp ]]; then
    mkdir -p "$release"
    git archive "$commit" | tar -x -C "$release" || fail "no commit $commit: is the clone shallow?"
    old --version >/dev/null || fail "release $commit does not build"
  fi
  work=$scratch/$commit
  mkdir "$work"
  declare -A running
  for part in "${parts[@]}"; do
    "check_$part" &
    running[$part]=$!
  done
  for part in "${parts[@]}"; do
    if wait "${running[$part]}"; then
      echo "Release ${commit:0:7}, $part: holds"
    else
      broken+=" $part (${commit:0:7})"
    fi
  done
done 3< <(grep -v '^#' .ci/releases)
[[ -z $broken ]] || fail "broken promises:$broken"
