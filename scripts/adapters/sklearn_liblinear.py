"""LIBLINEAR's proximal Newton method for the logistic Lasso, through scikit-learn."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import sklearn
from sklearn.linear_model import LogisticRegression
from sklearn.svm import _liblinear

from protocol import Array, Problem, Solver, run_adapter

THRESHOLD = 1e-4
# From version 1.8 on, `l1_ratio` alone chooses the penalty.
NAMES_PENALTY = getattr(LogisticRegression(), "penalty", "") == "l2"
LASSO: dict[str, object] = {"penalty": "l1"} if NAMES_PENALTY else {"l1_ratio": 1}


def prepare(problem: Problem) -> Solver:
    """It takes no warm start, so each penalty is solved from cold."""
    x = problem.x.tocsr() if problem.sparse else np.ascontiguousarray(problem.x)
    residual = problem.y - 0.5
    gradient, unit = float(np.abs(x.T @ residual).sum()), problem.entry_size()

    def solve(threshold: float | None) -> list[Array]:
        tol = threshold or THRESHOLD
        # Its intercept is a penalized constant column. The larger that is, the less the penalty
        # counts, but the more rounding does.
        constant = unit * min(0.01 / tol, 1e6)
        # Its threshold is a share of the gradient at zero, which that column must not inflate.
        tol *= gradient / (gradient + constant * abs(residual.sum()))
        model = LogisticRegression(
            solver="liblinear", tol=tol, intercept_scaling=constant, random_state=0, **LASSO
        )
        path = []
        for lambda1 in problem.lambda1:
            model.C = 1 / lambda1
            path.append(model.fit(x, problem.y).coef_[0])
        return path

    return Solver(solve)


# Checking the parameters and the data at each call is not part of solving.
sklearn.set_config(assume_finite=True)
if "skip_parameter_validation" in sklearn.get_config():
    sklearn.set_config(skip_parameter_validation=True)
run_adapter(
    prepare,
    sklearn.__version__,
    takes=["sparse"],
    logistic=["elastic-net"],
    threshold=THRESHOLD,
    sweep=[1e-3, 1e-4, 1e-5, 1e-6, 1e-7],
    binary=Path(_liblinear.__file__),
)
