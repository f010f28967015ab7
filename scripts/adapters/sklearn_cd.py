"""scikit-learn's coordinate descent.

It is enet_path on lambda1/n, or with lambda2 a warm-started call for each penalty. A trial chooses
whether it gets a Gram matrix, for which a sparse X must be made dense. X_offset centres a sparse X,
at a pass over all rows for each update.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import sklearn
from sklearn.linear_model import _cd_fast, enet_path

from peer_options import gram_is_possible, quickest_of
from protocol import Array, Problem, Solver, per_penalty, run_adapter

UNCHECKED = {"check_input": False, "copy_X": False, "precompute": False}
MOST_CELLS = 10**8


def prepare(problem: Problem) -> Solver:
    n, p = problem.x.shape
    solvers = [solver(problem, gram=False)]
    if gram_is_possible(problem) and not (problem.sparse and n * p > MOST_CELLS):
        likely = (problem.x.nnz if problem.sparse else n * p) > p * p
        solvers.insert(0 if likely else 1, solver(dense(problem), gram=True))
    return quickest_of(solvers, tight=1e-6)


def dense(problem: Problem) -> Problem:
    if not problem.sparse:
        return problem
    offsets = 0 if problem.offsets is None else problem.offsets
    return replace(problem, x=np.asfortranarray(problem.x.toarray() - offsets), offsets=None)


def solver(problem: Problem, gram: bool) -> Solver:
    x, y = problem.x, problem.y
    centring = problem.centring()

    def solve(threshold: float | None) -> Any:
        settings: dict[str, Any] = {**UNCHECKED, **centring}
        if threshold is not None:
            # A threshold means nothing under the default cap of 1,000 sweeps.
            settings.update(tol=threshold, max_iter=10**9)
        if gram:
            settings.update(precompute=x.T @ x, Xy=x.T @ y)
        if problem.lambda2 == 0:
            return enet_path(x, y, l1_ratio=1, alphas=problem.lambda1 / len(y), **settings)[1].T

        def at(alpha: float, l1_ratio: float, beta: Array) -> Any:
            fit = enet_path(x, y, alphas=[alpha], l1_ratio=l1_ratio, coef_init=beta, **settings)
            return fit[1][:, 0]

        return per_penalty(problem, at)

    return Solver(solve)


# Checking the parameters and the data at each call is not part of solving.
sklearn.set_config(assume_finite=True)
if "skip_parameter_validation" in sklearn.get_config():
    sklearn.set_config(skip_parameter_validation=True)
run_adapter(
    prepare,
    sklearn.__version__,
    takes=["elastic-net", "lambda2", "sparse"],
    threshold=1e-4,
    sweep=[1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12],
    binary=Path(_cd_fast.__file__),
)
