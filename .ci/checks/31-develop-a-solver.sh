#!/usr/bin/env bash
# docs/develop.md works as written, no edit leaves a stale result, and benchopt's solver files run.
set -euo pipefail
source .ci/common.sh

# Debian's Python has NumPy.
mkdir "$scratch/bin"
ln -s /usr/bin/python3 "$scratch/bin"
export PATH=$scratch/bin:$PWD/scripts:$PATH SPARSEBENCH_RSCRIPT=none SPARSEBENCH_PYTHON=none
root=$PWD
cd "$scratch"

# block LANGUAGE N: the page's Nth block of that language.
block() {
  awk -v fence="\`\`\`$1" -v n="$2" '/^```$/ { on = 0 } on; $0 == fence && ++seen == n { on = 1 }' "$root/docs/develop.md"
}

# trials RUN SOLVER: its trials that ran, as JSON.
trials() {
  python3 -c 'import csv, json, sys; json.dump([*csv.DictReader(open(sys.argv[1], encoding="utf-8-sig"))], sys.stdout)' "$1/results.csv" |
    jq --arg solver "$2" 'map(select(.solver == $solver and .status != "not-needed"))'
}

block python 1 >mine.py
block toml 1 >study.toml
block toml 2 >style.toml
block sh 1 | bash -e
rival=$(trials run coordinate)
block sh 2 | bash -e
block sh 3 | bash -e
[[ $rival != '[]' && $(trials run coordinate) == "$rival" ]] || fail "the update timed a rival again"
excess='map(select(.tolerance == "100.0" and .lambda1_fraction == "0.1"))[0].excess | tonumber'
jq -en "$(trials run mine | jq "$excess") < $(trials run/earlier/1 mine | jq "$excess") / 2" ||
  fail "the update does not show the momentum's gain"
for file in $(block latex 1 | grep -o 'run/[^}]*'); do
  [[ -s $file ]] || fail "the page's $file is missing"
done
grep -q 'simulated & 0.5 & FISTA & \$' run/exports/study-times.tex || fail "the table has no time of FISTA"

cat >tiny.toml <<'TOML'
kind = "study"
lambda1 = "single"
lambda1_fraction = 0.5
time_budget = 0.01
rows = [{ name = "tiny", sizes = { n = 20, p = 10 }, rho = 0.1 }]
TOML

# This adapter imports its module only when it solves, so that describing it shows nothing.
sed 's/^    x, y = .*/&\n    import helper/' mine.py >lazy.py
echo 'STEP = 1' >helper.py
printf '%s\n' "$(cat tiny.toml)" 'solvers = "lazy"' 'external.lazy = ["python3", "lazy.py"]' >lazy.toml
sparsebench run lazy.toml --out lazy
echo 'raise ValueError("broken helper")' >helper.py
! sparsebench run lazy.toml --out lazy >said 2>&1 || fail "a broken module left its results standing"
grep -q 'broken helper' said || fail "$(cat said)"

# One file in benchopt's form for each sampling strategy. All run ISTA, and so must agree.
for strategy in iteration callback tolerance; do
  cat >"$strategy.py" <<PYTHON
from benchopt import BaseSolver, safe_import_context
from benchopt.stopping_criterion import SufficientProgressCriterion

with safe_import_context() as import_ctx:
    import numpy as np


class Solver(BaseSolver):
    name = "ista"
    stopping_criterion = SufficientProgressCriterion(patience=3, strategy="$strategy")
    parameters = {"damping": [1, 2]}

    def set_objective(self, X, y, lmbd, fit_intercept):
        self.X, self.y, self.lmbd = X, y, lmbd

    def run(self, stop):
        step = 1 / (self.damping * np.linalg.norm(self.X, 2) ** 2)
        self.w, k, change = np.zeros(self.X.shape[1]), 0, np.inf
        while stop() if callable(stop) else k < stop if type(stop) is int else change > stop:
            z = self.w + step * self.X.T @ (self.y - self.X @ self.w)
            new = z - np.clip(z, -step * self.lmbd, step * self.lmbd)
            self.w, k, change = new, k + 1, abs(new - self.w).max()

    def get_result(self):
        return dict(beta=self.w)
PYTHON
  echo "external.$strategy = ['python3', '-m', 'benchopt_solver', '$strategy.py']" >>tiny.toml
done
sparsebench run tiny.toml --solvers 'iteration,callback,tolerance[damping=2]' --out benchopt
curve() { trials benchopt "$1" | jq -c 'map([.tolerance, .gap])'; }
[[ $(curve 'iteration[damping=2]') == "$(curve 'callback[damping=2]')" ]] || fail "the iterates of one run differ from those of several"
[[ $(curve 'iteration[damping=1]') != "$(curve 'iteration[damping=2]')" ]] || fail "the parameter did nothing"
for solver in 'callback[damping=1]' 'tolerance[damping=2]'; do
  trials benchopt "$solver" | jq -e 'last.gap | tonumber <= 1e-9' || fail "$solver stopped short"
done

# A second run names the lock's holder, and with --wait runs after it.
python3 -c '
import fcntl, pathlib, time
with open("/tmp/jmh.lock", "r+") as lock:
    fcntl.lockf(lock, fcntl.LOCK_EX)
    pathlib.Path("held").touch()
    end = time.time() + 60
    while time.time() < end and "Waiting for" not in pathlib.Path("said").read_text():
        time.sleep(0.1)
' &
holder=$!
until [[ -f held ]]; do
  kill -0 "$holder" || fail "could not take the lock"
  sleep 0.1
done
! sparsebench run tiny.toml --solvers callback --out second >said 2>&1 || fail "two runs shared the machine"
grep -q "held by process $holder" said || fail "$(cat said)"
sparsebench run tiny.toml --solvers callback --out second --wait >said 2>&1
grep -q "Waiting for process $holder" said || fail "$(cat said)"
