"""celer's working sets with dual extrapolation.

It is celer_path, or with lambda2 a warm-started call for each penalty, and always keeps its cap of
100 working sets (50 for the logistic loss). On the Lasso it may stop short of our gap of 1e-8, as
its own sharper bound reaches rounding error first. X_offset centres a sparse X, at a pass over all
rows for each update.
"""

from __future__ import annotations

from importlib import import_module, metadata, util
from pathlib import Path
from typing import Any

import numpy as np

from protocol import Array, Problem, Solver, per_penalty, run_adapter

THRESHOLD = 1e-4


def start() -> None:
    import_module("celer")
    # Checking the data at each call is not part of solving.
    import_module("sklearn").set_config(assume_finite=True)


def prepare(problem: Problem) -> Solver:
    return logistic(problem) if problem.logistic else least_squares(problem)


def logistic(problem: Problem) -> Solver:
    """It has no intercept, so X gets a last, constant column, too long for its penalty to count."""
    from celer import celer_path

    n = len(problem.y)
    signs, ones = 2 * problem.y - 1, np.ones((n, 1))
    if problem.sparse:
        x = import_module("scipy.sparse").hstack([problem.x, ones], "csc")
        constant = x.data[-n:]
    else:
        x = np.asfortranarray(np.hstack([problem.x, ones]))
        constant = x[:, -1]
    unit = problem.entry_size()

    def solve(threshold: float | None) -> Any:
        tol = threshold or THRESHOLD
        # That penalty leaves a gap of about 1 / length. At the default it then costs no time.
        constant[:] = unit * np.clip(1e-5 / tol**2, 10, 1e9)
        # The defaults of its LogisticRegression estimator, but for pruning, which is quicker.
        settings = {"tol": tol, "use_PN": True, "prune": 1, "max_iter": 50}
        return celer_path(x, signs, "logreg", alphas=problem.lambda1, **settings)[1][:-1].T

    return Solver(solve)


def least_squares(problem: Problem) -> Solver:
    from celer import celer_path

    x, y, centring = problem.x, problem.y, problem.centring()

    def solve(threshold: float | None) -> Any:
        # The defaults of its Lasso estimator, which are quicker than those of celer_path.
        settings: dict[str, Any] = {"tol": threshold or THRESHOLD, "prune": 1, "max_iter": 100}
        settings.update(centring)
        if problem.lambda2 == 0:
            return celer_path(x, y, "lasso", alphas=problem.lambda1 / len(y), **settings)[1].T

        def at(alpha: float, l1_ratio: float, beta: Array) -> Any:
            return celer_path(
                x, y, "lasso", alphas=[alpha], l1_ratio=l1_ratio, coef_init=beta, **settings
            )[1][:, 0]

        return per_penalty(problem, at)

    return Solver(solve)


def compiled_code() -> Path | None:
    package = util.find_spec("celer")
    files = Path(package.origin).parent.glob("lasso_fast*") if package and package.origin else ()
    return next((file for file in files if file.suffix in (".so", ".pyd")), None)


run_adapter(
    prepare,
    metadata.version("celer"),
    takes=["elastic-net", "lambda2", "sparse"],
    logistic=["elastic-net"],
    threshold=THRESHOLD,
    sweep=[1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14],
    start=start,
    binary=compiled_code(),
)
