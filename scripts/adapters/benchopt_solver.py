"""Runs a solver file of benchopt's Lasso benchmark, unchanged.

    python3 -m benchopt_solver FILE.py [PARAMETER=VALUE ...]

benchopt need not be installed: this module stands in for the little that such a file imports.
"""

from __future__ import annotations

import ast
import itertools
import re
import sys
from contextlib import nullcontext
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import numpy as np

from protocol import Array, Problem, Solver, at_most, run_adapter

Parameters = dict[str, Any]

# benchopt's name for the tolerance before the first.
INFINITY = 3e38
TOLERANCES = [10.0**-digits for digits in range(2, 13, 2)]
# So many of a solver's own steps are followed. A study goes on from there by itself.
OWN_STEPS = 20
TAKES = {"iteration": "iterations", "callback": "iterates", "tolerance": "", "run_once": ""}


class Criterion:
    """Only its strategy counts, since the harness decides when a sweep ends."""

    def __init__(self, *_: Any, strategy: str | None = None, **__: Any) -> None:
        self.strategy = strategy


class SingleRunCriterion(Criterion):
    def __init__(self, stop_val: float = 1, **_: Any) -> None:
        self.strategy, self.stop_val = "run_once", stop_val


class BaseSolver:
    parameters: dict[str, list[Any]] = {}
    sampling_strategy: str | None = None
    stopping_criterion = Criterion()
    support_sparse = True

    def __init__(self, **parameters: Any) -> None:
        vars(self).update(parameters)

    def skip(self, **objective: Any) -> tuple[bool, str | None]:
        return False, None

    def warm_up(self) -> None:
        pass

    def pre_run_hook(self, stop_val: Any) -> None:
        pass

    def run_once(self: Any, stop_val: float = 1) -> None:
        self.run(stop_value(self, stop_val))


def strategy(solver: Any) -> str:
    return str(solver.sampling_strategy or solver.stopping_criterion.strategy or "iteration")


def stop_value(solver: Any, threshold: float | None) -> Any:
    """What `run` takes."""
    if strategy(solver) == "callback":
        return at_most(threshold)
    if strategy(solver) == "iteration":
        return int(threshold or 0)
    if strategy(solver) == "tolerance":
        return threshold or TOLERANCES[1]
    return getattr(solver.stopping_criterion, "stop_val", 1)


def stand_in(name: str, **contents: Any) -> None:
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(contents, __path__=[])


def load(file: Path) -> Any:
    """The file's class `Solver`. A package that it lacks is an error here, and is named."""
    imports = nullcontext(SimpleNamespace(failed_import=False))
    stand_in("benchopt", BaseSolver=BaseSolver, safe_import_context=lambda: imports)
    criteria = ["Stopping", "SufficientDescent", "SufficientProgress", "No"]
    stand_in(
        "benchopt.stopping_criterion",
        INFINITY=INFINITY,
        SingleRunCriterion=SingleRunCriterion,
        **{name + "Criterion": Criterion for name in criteria},
    )
    # A file such as sklearn.py must not hide the package that it imports.
    sys.path[:] = [folder for folder in sys.path if Path(folder).resolve() != file.parent]
    # Where a benchmark keeps its benchmark_utils.
    sys.path.append(str(file.parent.parent))
    spec = spec_from_file_location("benchopt_solver_file", file)
    if not file.is_file() or not spec or not spec.loader:
        sys.exit(f"{file} is not a Python file")
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return getattr(module, "Solver", None) or sys.exit(f"{file} has no class Solver")


def grid(table: dict[str, list[Any]]) -> list[Parameters]:
    """Every combination. A key such as "a, b" has a tuple for each value."""
    axes = []
    for key, values in table.items():
        names = [name.strip() for name in key.split(",")]
        axes.append([list(zip(names, value if "," in key else [value])) for value in values])
    return [dict(itertools.chain(*choice)) for choice in itertools.product(*axes)]


def label(parameters: Parameters) -> str:
    """As one word that can go between the brackets of a solver's name."""
    text = ",".join(f"{name}={value}" for name, value in parameters.items())
    return re.sub(r"\s", "", text).replace("[", "(").replace("]", ")")


def choices(table: dict[str, list[Any]], words: list[str]) -> dict[str, Parameters]:
    """By label, the combinations that the command leaves open.

    A word is a user's own value, or else a label, which the harness adds to choose a variant.
    """
    fixed: Parameters = {}
    left = {label(one): one for one in grid(table)}
    names = list(next(iter(left.values())))
    for word in words:
        if word in left:
            return {"": {**left[word], **fixed}}
        name, _, text = word.partition("=")
        if name not in names or not text:
            sys.exit(f"'{word}' is not PARAMETER=VALUE for one of {names}")
        try:
            fixed[name] = ast.literal_eval({"true": "True", "false": "False"}.get(text, text))
        except (ValueError, SyntaxError):
            fixed[name] = text
        rest = [{key: one[key] for key in one if key != name} for one in left.values()]
        left = {label(one): one for one in rest}
    return {word: {**one, **fixed} for word, one in left.items()}


def create(solver_class: Any, parameters: Parameters) -> Any:
    solver = solver_class(**parameters)
    # A file's own constructor need not store them.
    for name, value in parameters.items():
        vars(solver).setdefault(name, value)
    return solver


def own_steps(solver: Any) -> list[float]:
    """The counts or tolerances that the solver's `get_next` asks for."""
    tolerance = strategy(solver) == "tolerance"
    if strategy(solver) == "run_once" or not hasattr(solver, "get_next"):
        return TOLERANCES if tolerance else []
    steps = [INFINITY if tolerance else 0]
    for _ in range(OWN_STEPS):
        steps.append(solver.get_next(steps[-1]))
    return [step for step in steps if 0 < step < INFINITY]


def prepare(solver_class: Any, parameters: Parameters, problem: Problem) -> Solver:
    """As in benchopt, only `run` is timed. Each penalty is a problem of its own, from cold."""
    solvers = [create(solver_class, parameters) for _ in problem.lambda1]
    # An intercept centres a sparse X. A solver that fits none gets the dense centred matrix.
    data = dict(X=problem.x, y=problem.y, fit_intercept=problem.offsets is not None)
    if problem.offsets is not None and solvers[0].skip(**data, lmbd=problem.lambda1[0])[0]:
        data.update(X=problem.x.toarray(order="F") - problem.offsets, fit_intercept=False)
    for solver, lambda1 in zip(solvers, problem.lambda1):
        skipped, why = solver.skip(**data, lmbd=lambda1)
        if skipped:
            sys.exit(f"the solver skips this problem: {why}")
        solver.set_objective(**data, lmbd=lambda1)
        solver.warm_up()

    def before(threshold: float | None) -> None:
        for solver in solvers:
            solver.pre_run_hook(stop_value(solver, threshold))

    def solve(threshold: float | None) -> None:
        for solver in solvers:
            solver.run(stop_value(solver, threshold))

    def path(_: None) -> list[Array]:
        # The intercept, if any, comes last.
        return [np.ravel(solver.get_result()["beta"])[: problem.x.shape[1]] for solver in solvers]

    return Solver(solve, path, before, iterate=solvers[0].run)


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit("give the solver's file: python3 -m benchopt_solver FILE.py")
    solver_class = load(Path(sys.argv[1]).resolve())
    variants = choices(solver_class.parameters, sys.argv[2:-2])
    parameters = next(iter(variants.values()))
    solver = create(solver_class, parameters)
    if strategy(solver) not in TAKES:
        sys.exit(f"the sampling strategy '{strategy(solver)}' is not one of {list(TAKES)}")
    run_adapter(
        lambda problem: prepare(solver_class, parameters, problem),
        f"benchopt solver {getattr(solver, 'name', '')}",
        ["elastic-net", TAKES[strategy(solver)], "sparse" if solver.support_sparse else ""],
        threshold=TOLERANCES[1] if strategy(solver) == "tolerance" else None,
        sweep=own_steps(solver),
        variants=list(variants) if len(variants) > 1 else [],
    )


if __name__ == "__main__":
    main()
