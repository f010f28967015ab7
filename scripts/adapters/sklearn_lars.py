"""scikit-learn's LARS."""

from __future__ import annotations

from typing import Any

import numpy as np
import sklearn
from sklearn.linear_model import lars_path

from peer_options import gram_is_possible, quickest_of
from protocol import Array, Problem, Solver, run_adapter


def prepare(problem: Problem) -> Solver:
    x, lambda1 = problem.x, problem.lambda1
    n, p = x.shape
    # It takes lambda1/n, and stops within an absolute 1e-7 of the last value. Scaling y by a power
    # of two scales the path exactly, and makes that slack negligible.
    largest = float(np.abs(x.T @ problem.y).max())
    scale = 2.0 ** np.round(np.log2(1e6 * n / largest)) if largest > 0 else 1.0
    y = problem.y * scale
    settings = {"method": "lasso", "alpha_min": lambda1[-1] * scale / n}
    grams: list[object] = [True, None] if n > p else [None, True]
    grams = grams if gram_is_possible(problem) else [None]
    # It allocates by its cap on the steps, so find beforehand how many it takes.
    cap = 3 * min(n, p)
    while (steps := len(lars_path(x, y, max_iter=cap, Gram=grams[0], **settings)[0])) > cap:
        cap *= 4

    def solver(gram: object) -> Solver:
        return Solver(lambda _: lars_path(x, y, max_iter=steps, Gram=gram, **settings), path)

    def path(fit: Any) -> Array:
        knots = np.minimum.accumulate(fit[0]) * n / scale
        reached = lambda1[lambda1 + 1e-10 * largest >= knots[-1]]
        beta = np.zeros((len(reached), p))
        for j in np.flatnonzero(fit[2].any(axis=1)):
            beta[:, j] = np.interp(-reached, -knots, fit[2][j] / scale)
        return beta

    return quickest_of([solver(gram) for gram in grams])


run_adapter(prepare, sklearn.__version__, build="interpreted Python")
