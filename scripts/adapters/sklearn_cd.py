"""scikit-learn's coordinate descent.

It is enet_path on lambda1/n, or with lambda2 a warm-started call for each penalty. A dense X gets
a Gram matrix when p <= 5n, unless one penalty needs only a few sweeps. X_offset centres a sparse
X, at a pass over all rows for each update.
"""

from __future__ import annotations

import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import sklearn
from sklearn.linear_model import _cd_fast, enet_path

from protocol import Array, Problem, Solver, per_penalty, run_adapter

UNCHECKED = {"check_input": False, "copy_X": False, "precompute": False}
# A Gram matrix costs about as much as one sweep over X for every so many columns.
COLUMNS_PER_SWEEP = 25
MOST_CELLS = 10**8


def gram_pays(problem: Problem) -> bool:
    """A path needs many sweeps. Whether a single penalty does is tried, for as long as it may."""
    n, p = problem.x.shape
    if p > 5 * n or len(problem.lambda1) > 1:
        return bool(p <= 5 * n)
    sweeps = 1 + p // COLUMNS_PER_SWEEP
    taken = []

    def attempt(alpha: float, l1_ratio: float, beta: Array) -> Array:
        settings = {"alphas": [alpha], "l1_ratio": l1_ratio, "max_iter": sweeps, **UNCHECKED}
        taken.extend(enet_path(problem.x, problem.y, return_n_iter=True, **settings)[3])
        return beta

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        per_penalty(problem, attempt)
    return bool(taken[0] >= sweeps)


def dense_if_tall(problem: Problem) -> Problem:
    """Its sparse descent takes no Gram matrix, which is quicker where it has fewer entries."""
    n, p = problem.x.shape
    if not problem.sparse or problem.x.nnz <= p * p or n * p > MOST_CELLS:
        return problem
    offsets = 0 if problem.offsets is None else problem.offsets
    return replace(problem, x=np.asfortranarray(problem.x.toarray() - offsets), offsets=None)


def prepare(problem: Problem) -> Solver:
    problem = dense_if_tall(problem)
    x, y = problem.x, problem.y
    gram = not problem.sparse and gram_pays(problem)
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
