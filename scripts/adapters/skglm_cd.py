"""skglm's working sets: coordinate descent for least squares, and otherwise proximal Newton.

Each penalty is a warm-started call of AndersonCD or ProxNewton, through the `_solve` behind their
`solve`, which would make a compiled loss and penalty anew each time. An intercept centres a sparse
X. Numba compiles at start-up or on loading a problem, untimed.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from importlib import import_module, metadata
from typing import Any

import numpy as np

from protocol import Array, Problem, Solver, per_penalty, run_adapter

THRESHOLD = 1e-4


def prepare(problem: Problem) -> Solver:
    compile_for(problem.sparse, problem.logistic)
    return solver_for(problem)


def solver_for(problem: Problem) -> Solver:
    return logistic(problem) if problem.logistic else least_squares(problem)


def logistic(problem: Problem) -> Solver:
    """What its SparseLogisticRegression does, but for compiling the loss and penalty each time."""
    from skglm.datafits import Logistic
    from skglm.penalties import L1_plus_L2
    from skglm.solvers import ProxNewton
    from skglm.utils.jit_compilation import compiled_clone

    # Its threshold is on the gradient, the intercept's too, and is meant for data of variance one.
    unit = problem.entry_size() or 1.0
    x, signs = problem.x / unit, 2 * problem.y - 1
    n, p = x.shape
    scaled = replace(problem, lambda1=problem.lambda1 / unit, lambda2=problem.lambda2 / unit**2)
    loss, penalty = compiled_clone(Logistic()), compiled_clone(L1_plus_L2(1.0, 1.0))

    def solve(threshold: float | None) -> Any:
        # A threshold means nothing under the default cap of 20 working sets.
        cap = {"max_iter": 200} if threshold else {}
        solver = ProxNewton(tol=threshold or THRESHOLD, **cap)
        # It updates both in place. The intercept is the last coefficient.
        coefficients, fitted = np.zeros(p + 1), np.zeros(n)

        def at(alpha: float, l1_ratio: float, _: Array) -> Array:
            penalty.alpha, penalty.l1_ratio = alpha, l1_ratio
            solver._solve(x, signs, loss, penalty, coefficients, fitted)
            return coefficients[:p] / unit

        return per_penalty(scaled, at)

    return Solver(solve)


def least_squares(problem: Problem) -> Solver:
    from skglm.datafits import Quadratic
    from skglm.penalties import L1, L1_plus_L2
    from skglm.solvers import AndersonCD
    from skglm.utils.jit_compilation import compiled_clone

    x, y = problem.x, problem.y
    n, p = x.shape
    ridge, centred = problem.lambda2 > 0, problem.offsets is not None
    loss = compiled_clone(Quadratic())
    penalty = compiled_clone(L1_plus_L2(1.0, 1.0) if ridge else L1(1.0))
    # Its threshold is on the gradient. This unit makes it what it is on data of variance one.
    unit = problem.entry_size() * float(np.linalg.norm(y) / np.sqrt(n))

    def solve(threshold: float | None) -> Any:
        # A threshold means nothing under the default cap of 50 working sets.
        cap = {"max_iter": 1000} if threshold else {}
        solver = AndersonCD(tol=(threshold or THRESHOLD) * unit, fit_intercept=centred, **cap)
        # Extrapolation lets its fitted values drift, which the tightest thresholds must undo.
        rounds = 2 if threshold and threshold < 1e-10 else 1

        def at(alpha: float, l1_ratio: float, beta: Array) -> Any:
            penalty.alpha = alpha
            if ridge:
                penalty.l1_ratio = l1_ratio
            for _ in range(rounds):
                support = np.flatnonzero(beta)
                fitted = x[:, support] @ beta[support]
                if centred:
                    intercept = -fitted.mean()
                    beta, fitted = np.append(beta, intercept), fitted + intercept
                beta = solver._solve(x, y, loss, penalty, beta, fitted)[0][:p]
            return beta

        return per_penalty(problem, at)

    return Solver(solve)


@cache
def compile_for(sparse: bool, labels: bool) -> None:
    """Numba compiles each function at its first call, so solve problems that need them all."""
    random = np.random.default_rng(1)
    x, y = np.asfortranarray(random.normal(size=(20, 30))), random.normal(size=20)
    offsets = x.mean(axis=0) if sparse else None
    if sparse:
        x = import_module("scipy.sparse").csc_matrix(x)
    if labels:
        y = (y > 0).astype(float)
    for lambda2 in (0.0, 1.0):
        solver_for(Problem(x, y, np.array([1.0, 0.1]), lambda2, offsets, labels)).solve(1e-8)


run_adapter(
    prepare,
    metadata.version("skglm"),
    takes=["elastic-net", "lambda2", "sparse"],
    logistic=["elastic-net", "lambda2"],
    threshold=THRESHOLD,
    sweep=[1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12],
    start=lambda: compile_for(False, False),
    build=f"compiled at start-up for this processor by Numba {metadata.version('numba')}",
)
