#!/usr/bin/env bash
# Runs `regress`, `history` and `jmh` end to end, against revisions of a scratch repository.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
repo="$scratch/a repo"
export XDG_CACHE_HOME=$scratch/cache

fail() {
  echo "FAILED: $1" >&2
  cat "$scratch/printed" >&2
  exit 1
}

# expect STATUS_PATTERN PATTERN ARGUMENTS...
expect() {
  local wanted=$1 pattern=$2 status=0
  shift 2
  scripts/sparsebench "$@" >"$scratch/printed" 2>&1 || status=$?
  [[ $status =~ ^$wanted$ ]] || fail "$* gave the status $status, not $wanted"
  grep -Eq "$pattern" "$scratch/printed" || fail "$* did not print $pattern"
  echo "ok: $pattern"
}

in_repo() {
  git -C "$repo" -c user.name=check -c user.email=check@example.invalid -c commit.gpgsign=false "$@"
}

commit() {
  in_repo add -A
  in_repo commit -qm "$1"
  in_repo tag "${1//[<>]/}"
}

mkdir "$repo"
tar -cf - .mvn pom.xml ./*/pom.xml solvers/src/main | tar -xf - -C "$repo"
work=$repo/solvers/src/main/java/sparsebench/solvers/Work.java
in_repo init -q
# This commit counts fewer iterations, but takes far longer.
sed -i.orig -e 's|return iterations;|return iterations / 2;|' \
  -e 's|this.iterations = |java.util.concurrent.locks.LockSupport.parkNanos(5_000_000); &|' "$work"
commit fewer-iterations
echo 'not Java' >>"$work"
commit broken
mv "$work.orig" "$work"
commit '<mended>'
echo text >"$repo/README"
commit same-solvers
echo 'not Java' >>"$work"
commit broken-again
echo staged >"$repo/staged"
in_repo add staged
echo untracked >"$repo/untracked"
state() { find "$repo" -type f -exec cksum {} + | sort; }
before=$(state)

cat >"$scratch/suite.toml" <<'END'
problems = [{ name = "tiny", n = 20, p = 30, rho = 0.5 }]
blocks = [1]
warmup_seconds = 0.02
problem_seconds = 0.02
END
gate=(regress --suite "$scratch/suite.toml" --solvers quadratic --out "$scratch/out" --against)
# The launcher splits its options at spaces.
ln -s "$repo" "$scratch/home"
export SPARSEBENCH_JAVA_OPTS="${SPARSEBENCH_JAVA_OPTS:-} -Dsparsebench.home=$scratch/home"

expect 2 "'nowhere' is no commit" "${gate[@]}" nowhere
expect 2 'Work.java.*(error|expected)' "${gate[@]}" broken
expect 1 'quadratic/tiny +more work .* iterations' "${gate[@]}" fewer-iterations --counts
expect 0 'quadratic/tiny: iterations .* more work, but not slower' "${gate[@]}" fewer-iterations --threshold 150
for file in summary.md junit.xml ratios.png ratios.svg ratios.csv; do
  [[ -s $scratch/out/$file ]] || fail "$file was not written"
done

history=(history --counts --suite "$scratch/suite.toml" --solvers quadratic --out "$scratch/history")
expect 1 'Regression since .*<mended>' "${history[@]}" --bisect fewer-iterations..mended
grep -q 'may have begun at a commit that does not build' "$scratch/printed" || fail "no skipped commit"
expect 1 'more work +same-solvers' "${history[@]}" fewer-iterations..same-solvers
! grep -q 'counting work' "$scratch/printed" || fail "history measured a build twice"
grep -q '&lt;mended&gt;' "$scratch/history/index.html" || fail "the page lacks a commit's subject"
expect 2 'OLD must be an earlier commit' "${history[@]}" mended..broken
[[ ! -e $scratch/history/index.html ]] || fail "a failed call left the page of an earlier one"
expect 2 'nothing was compared' "${history[@]}" mended..broken-again

# A strict threshold uses up total_seconds, and that measurement is kept like any other.
# Its two pairs may or may not clear the work.
sed 's/^blocks.*/blocks = [1, 50]\ntotal_seconds = 1/' "$scratch/suite.toml" >"$scratch/brief.toml"
strict=(history --suite "$scratch/brief.toml" --solvers quadratic --threshold 0.001 --out "$scratch/history")
expect '[01]' 'pair 2 of up to 100' "${strict[@]}" fewer-iterations..mended
expect '[01]' '(faster|inconclusive|more work) .*<mended>' "${strict[@]}" fewer-iterations..mended
! grep -q 'counting work' "$scratch/printed" || fail "history dropped a run that used all its time"
[[ $(state) == "$before" ]] || fail "the tree, the index or the repository was changed"

# The user's collector is used, and a JVM that cannot start is no verdict on the code.
usual=$SPARSEBENCH_JAVA_OPTS
JAVA_TOOL_OPTIONS="${JAVA_TOOL_OPTIONS:-} -XX:+UseG1GC -Xlog:gc:file=$scratch/gc-%p.log" \
  expect 0 'quadratic/tiny .* to ' "${gate[@]}" mended --threshold 1000
# The command's own JVM, a probe of each side, and two pairs of forks.
(($(grep -l 'Using G1' "$scratch"/gc-*.log | wc -l) >= 7)) || fail "a fork ignored the collector"
SPARSEBENCH_JAVA_OPTS="$usual -XX:+NoSuchFlag" expect 2 'Unrecognized VM option' "${gate[@]}" mended
SPARSEBENCH_JAVA_OPTS="$usual -Xmx90m" expect 2 'Initial heap size' "${gate[@]}" mended
SPARSEBENCH_JAVA_OPTS="$usual -Xmx90m" expect 2 'Initial heap size' \
  run .ci/tiny.toml --solvers quadratic --out "$scratch/run"

old_fista='/usr/bin/python3 scripts/examples/fista.py'
sed 's/threshold = 1e-4 if/threshold = 1e-2 if/' scripts/examples/fista.py >"$repo.py"
external=(regress --suite "$scratch/suite.toml" --out "$scratch/out" --against "$old_fista" --external)
expect 0 'external/tiny .* to ' "${external[@]}" "$old_fista" --threshold 1000
expect 1 'external/tiny +wrong' "${external[@]}" "/usr/bin/python3 '$repo.py'"
expect 2 'failed to answer' "${external[@]}" "$scratch/nothing"

expect 0 'gc.alloc.rate.norm' jmh SuiteBenchmark -p problem=small-well -f 1 -wi 0 -i 1 -r 50ms -prof gc
expect 0 'KernelBenchmark.nd4j +400' jmh KernelBenchmark -p length=400 -f 1 -wi 0 -i 1 -r 50ms
