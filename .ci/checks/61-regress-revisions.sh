#!/usr/bin/env bash
# Runs `regress` and `jmh` end to end, against revisions of a scratch repository.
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

# expect STATUS PATTERN ARGUMENTS...
expect() {
  local wanted=$1 pattern=$2 status=0
  shift 2
  scripts/sparsebench "$@" >"$scratch/printed" 2>&1 || status=$?
  ((status == wanted)) || fail "$* gave the status $status, not $wanted"
  grep -Eq "$pattern" "$scratch/printed" || fail "$* did not print $pattern"
  echo "ok: $pattern"
}

in_repo() {
  git -C "$repo" -c user.name=check -c user.email=check@example.invalid -c commit.gpgsign=false "$@"
}

commit() {
  in_repo add -A
  in_repo commit -qm "$1"
  in_repo tag "$1"
}

mkdir "$repo"
tar -cf - .mvn pom.xml ./*/pom.xml solvers/src/main | tar -xf - -C "$repo"
work=$repo/solvers/src/main/java/sparsebench/solvers/Work.java
in_repo init -q
sed -i.orig 's|return iterations;|return iterations / 2;|' "$work"
commit fewer-iterations
echo 'not Java' >>"$work"
commit broken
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
# Work is judged before time, so the forks run but cannot change this verdict.
expect 1 'quadratic/tiny +more work .* iterations .* to ' "${gate[@]}" fewer-iterations
for file in summary.md junit.xml ratios.png ratios.svg ratios.csv; do
  [[ -s $scratch/out/$file ]] || fail "$file was not written"
done
[[ $(state) == "$before" ]] || fail "the tree, the index or the repository was changed"

expect 0 'gc.alloc.rate.norm' jmh SuiteBenchmark -p problem=small-well -f 1 -wi 0 -i 1 -r 50ms -prof gc
expect 0 'KernelBenchmark.nd4j +400' jmh KernelBenchmark -p length=400 -f 1 -wi 0 -i 1 -r 50ms
