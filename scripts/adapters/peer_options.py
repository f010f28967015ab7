"""Lets an untimed trial choose among ways to call a package, such as with a Gram matrix or not."""

from __future__ import annotations

import math
import os
import signal
import time
import warnings
from typing import Any, Sequence

from protocol import Problem, Solver

# An option is given up after so many seconds, or as soon as it is slower than the best so far.
TRIAL_SECONDS = 1.0


def gram_is_possible(problem: Problem) -> bool:
    """A larger Gram matrix takes gigabytes."""
    return bool(problem.x.shape[1] <= 12000)


def seconds_of(solver: Solver, threshold: float | None, limit: float) -> float:
    """The least time of a few calls, in a copy of this process that an alarm can end."""
    reader, writer = os.pipe()
    with warnings.catch_warnings():
        # Python warns of a fork beside the BLAS's threads, which are idle here.
        warnings.simplefilter("ignore")
        child = os.fork()
        if child == 0:
            try:
                signal.signal(signal.SIGALRM, signal.SIG_DFL)
                second_call = min(limit, TRIAL_SECONDS / 4)
                signal.setitimer(signal.ITIMER_REAL, 1.5 * limit + second_call + 0.1)
                times: list[float] = []
                while sum(times) < 0.01 or (len(times) < 2 and sum(times) < TRIAL_SECONDS / 4):
                    start = time.perf_counter()
                    solver.solve(threshold)
                    times.append(time.perf_counter() - start)
                os.write(writer, str(min(times)).encode())
            finally:
                os._exit(0)
    os.close(writer)
    os.waitpid(child, 0)
    with os.fdopen(reader) as answer:
        return float(answer.read() or math.inf)


def winner(solvers: Sequence[Solver], threshold: float | None) -> tuple[Solver, float]:
    """The quickest at a threshold, and its time. The first wins if none ends in time."""
    best, least = solvers[0], math.inf
    for solver in solvers:
        seconds = seconds_of(solver, threshold, min(least, TRIAL_SECONDS))
        if seconds < least:
            best, least = solver, seconds
    return best, least


def quickest_of(solvers: Sequence[Solver], tight: float = 0) -> Solver:
    """One solver of several, which share their `path` and are given with the likeliest first.

    Many sweeps repay a Gram matrix where few do not, so there is a second trial for the thresholds
    from `tight` down.
    """
    if len(solvers) == 1 or not hasattr(os, "fork"):
        return solvers[0]
    usual, seconds = winner(solvers, None)
    precise = usual
    if tight and seconds < math.inf:
        tried, seconds = winner(solvers, tight)
        precise = tried if seconds < math.inf else usual

    def solve(threshold: float | None) -> Any:
        return (precise if threshold and threshold <= tight else usual).solve(threshold)

    return Solver(solve, usual.path)
