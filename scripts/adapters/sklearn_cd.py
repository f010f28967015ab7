"""scikit-learn's coordinate descent."""

from __future__ import annotations

from typing import Any

import numpy as np
import sklearn
from sklearn.linear_model import enet_path

from protocol import Array, Problem, Solver, run_adapter


def prepare(problem: Problem) -> Solver:
    x, y, lambda2 = problem.x, problem.y, problem.lambda2
    n, p = x.shape

    def solve(threshold: float | None) -> Any:
        settings: dict[str, Any] = {"check_input": False, "copy_X": False, "precompute": False}
        if threshold is not None:
            # A threshold means nothing under the default cap of 1,000 sweeps.
            settings.update(tol=threshold, max_iter=10**9)
        if p <= 5 * n:
            settings.update(precompute=x.T @ x, Xy=x.T @ y)
        # It divides the loss by n.
        if lambda2 == 0:
            return enet_path(x, y, l1_ratio=1, alphas=problem.lambda1 / n, **settings)[1].T
        # It also ties the ridge weight to alpha, so each penalty is a warm-started call.
        path: list[Array] = [np.zeros(p)]
        for lambda1 in problem.lambda1:
            total = lambda1 + lambda2
            settings.update(l1_ratio=lambda1 / total, alphas=[total / n], coef_init=path[-1].copy())
            path.append(enet_path(x, y, **settings)[1][:, 0])
        return path[1:]

    return Solver(solve)


# Checking the parameters and the data at each call is not part of solving.
sklearn.set_config(assume_finite=True)
if "skip_parameter_validation" in sklearn.get_config():
    sklearn.set_config(skip_parameter_validation=True)
run_adapter(
    prepare,
    sklearn.__version__,
    takes=["elastic-net", "lambda2"],
    threshold=1e-4,
    sweep=[1e-2, 1e-3, 1e-4, 1e-6, 1e-8],
)
