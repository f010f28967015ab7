"""The adapter's side of the protocol in docs/your-solver.md, for Python."""

from __future__ import annotations

import platform
import signal
import sys
import time
from dataclasses import dataclass
from importlib import import_module
from itertools import chain, repeat
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# Asked before each iteration whether to go on.
Proceed = Callable[[], bool]


@dataclass(frozen=True)
class Problem:
    """`lambda1` decreases. `x` is in Fortran order or, if the adapter takes one, a `csc_matrix`.

    With `offsets`, a sparse `x` stands for its columns less these means, and `y` is centred too.
    With `logistic`, `y` is 0 or 1, and the model has an intercept, which the answer leaves out.
    """

    x: Any
    y: Array
    lambda1: Array
    lambda2: float
    offsets: Array | None = None
    logistic: bool = False

    @property
    def sparse(self) -> bool:
        return not isinstance(self.x, np.ndarray)

    def entry_size(self) -> float:
        """The root mean square of the cells of X."""
        n, p = self.x.shape
        return float(np.linalg.norm(self.x.data if self.sparse else self.x) / np.sqrt(n * p))

    def centring(self) -> dict[str, Array]:
        """The offsets, as arguments of scikit-learn's path functions."""
        if self.offsets is None:
            return {}
        return {"X_offset": self.offsets, "X_scale": np.ones_like(self.offsets)}


@dataclass(frozen=True)
class Solver:
    """Only `solve(threshold)` is timed; its threshold is None for the default settings.

    `path` turns the result into one row of coefficients a penalty. `before` is run ahead of the
    calls at a threshold. With `takes iterates`, `iterate` solves for the one penalty, and
    `path(None)` is wherever it has got to.
    """

    solve: Callable[[float | None], Any]
    path: Callable[[Any], Iterable[Array]] = iter
    before: Callable[[float | None], object] = lambda threshold: None
    iterate: Callable[[Proceed], object] = lambda proceed: sys.exit("there is no `iterate`")


def run_adapter(
    prepare: Callable[[Problem], Solver],
    version: str,
    takes: Sequence[str] = ("elastic-net",),
    threshold: float | None = None,
    sweep: Sequence[float] = (),
    start: Callable[[], object] = lambda: None,
    build: str = "",
    binary: Path | None = None,
    logistic: Sequence[str] = (),
    variants: Sequence[str] = (),
) -> None:
    """`start` does slow imports and compiles, once, before any problem and never for `describe`."""
    mode, folder = sys.argv[-2:]
    if mode == "serve":
        start()
        serve(Path(folder), prepare)
        return
    check_blas()
    reply("protocol 1")
    reply("version", version, f"(Python {platform.python_version()})")
    reply("blas", blas_names())
    reply("build", build)
    reply("binary", binary or "")
    reply("takes", *takes, "cutoff" if hasattr(signal, "setitimer") else "")
    reply("logistic", *logistic)
    reply("threshold", threshold or "")
    reply("sweep", *sweep)
    if variants:
        reply("variants", *variants)
    reply("done")


def run_iterates(iterates: Callable[[Problem, float, Array], Iterable[Array]], **more: Any) -> None:
    """The adapter of a generator `iterates(problem, lambda1, start)`, which yields each iterate.

    `start` is zero, or the answer for the penalty before. `more` goes to `run_adapter`.
    """

    def prepare(problem: Problem) -> Solver:
        path = [np.zeros(problem.x.shape[1]) for _ in problem.lambda1]

        def iterate(proceed: Proceed, k: int = 0) -> None:
            path[k] = np.array(path[k - 1]) if k else np.zeros(len(path[k]))
            steps = iter(iterates(problem, float(problem.lambda1[k]), path[k]))
            while proceed() and (beta := next(steps, None)) is not None:
                path[k] = beta

        def solve(count: float | None) -> None:
            for k in range(len(path)):
                iterate(at_most(count), k)

        return Solver(solve, lambda _: path, iterate=iterate)

    takes = [*more.pop("takes", ["elastic-net"]), "iterates"]
    run_adapter(prepare, more.pop("version", ""), takes, **more)


def at_most(iterations: float | None) -> Proceed:
    return chain(repeat(True, int(iterations or 0)), repeat(False)).__next__


def per_penalty(problem: Problem, solve: Callable[[float, float, Array], Array]) -> list[Array]:
    """The path from warm-started calls `solve(alpha, l1_ratio, start)`, in scikit-learn's terms.

    Those divide the loss by n, and tie the ridge weight to alpha, so each penalty has its ratio.
    """
    n, p = problem.x.shape
    path: list[Array] = [np.zeros(p)]
    for lambda1 in problem.lambda1:
        total = lambda1 + problem.lambda2
        path.append(solve(total / n, lambda1 / total if total > 0 else 1.0, path[-1].copy()))
    return path[1:]


def reply(*words: object) -> None:
    print("@sparsebench", *words, flush=True)


def check_blas() -> None:
    """The harness chooses a BLAS kernel, and falls back to the default one if this fails."""
    a = np.sin(np.arange(301 * 203)).reshape(301, 203)
    plain = np.einsum("ij,ik->jk", a, a)
    factor = np.linalg.cholesky(plain + np.eye(203))
    errors = [a.T @ a.copy() - plain, a.T @ a[:, 0] - plain[0]]
    errors.append(factor @ factor.T - np.eye(203) - plain)
    if not all(np.abs(error).max() < 1e-8 for error in errors):
        sys.exit("the BLAS computes wrong results")


def blas_names() -> str:
    try:
        from threadpoolctl import threadpool_info
    except ImportError:
        return ""
    found = [library for library in threadpool_info() if library["user_api"] == "blas"]
    return ", ".join(sorted({f"{one['internal_api']} {one['version']}" for one in found}))


def read_problem(folder: Path) -> Problem:
    header = dict(line.split() for line in (folder / "problem.txt").read_text().splitlines())

    def doubles(name: str) -> Array:
        return np.fromfile(folder / f"{name}.bin", "<f8")

    shape = int(header["n"]), int(header["p"])
    if (folder / "x.bin").exists():
        x = doubles("x").reshape(shape, order="F")
    else:
        rows, starts = (doubles(name).astype(np.int32) for name in ("x_rows", "x_starts"))
        x = import_module("scipy.sparse").csc_matrix((doubles("x_values"), rows, starts), shape)
    offsets = doubles("x_offsets") if (folder / "x_offsets.bin").exists() else None
    lambda2, logistic = float(header["lambda2"]), header["loss"] == "logistic"
    return Problem(x, doubles("y"), doubles("lambda1"), lambda2, offsets, logistic)


def write_path(problem: Problem, path: Iterable[Array], file: Path) -> None:
    with file.open("wb") as out:
        for beta in path:
            if problem.sparse:
                support = np.flatnonzero(beta)
                beta = np.r_[len(support), support, beta[support]]
            out.write(beta.astype("<f8").tobytes())


def until(cutoff: float, solver: Solver, threshold: float | None) -> Any:
    """One call, or None if it passes the cutoff. Compiled code ends when it is back in Python."""
    end = time.perf_counter() + cutoff
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, cutoff)
            return solver.solve(threshold)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    # Numba turns the interrupt into another error.
    except (KeyboardInterrupt, Exception):
        if time.perf_counter() < end:
            raise


class Run:
    """One run of a solver, which answers requests from within its iterations, clock stopped."""

    def __init__(self, requests: Iterator[list[str]], write: Callable[[], None]) -> None:
        self.requests, self.write = requests, write
        self.count, self.wall, self.cpu = 0, 0.0, 0.0
        self.ended = False
        self.unanswered: list[str] = []

    def follow(self, solver: Solver, request: list[str]) -> list[str]:
        """Returns the first request that is not about this run, or nothing at the input's end."""
        self.resume(request)
        solver.iterate(self.proceed)
        # A solver that has ended by itself has the same answer for any greater count.
        while not self.ended:
            self.pause()
            self.count = self.goal
        return self.unanswered

    def resume(self, request: list[str]) -> None:
        self.goal = int(request[1])
        cutoff = float(request[2]) if len(request) > 2 else np.inf
        self.cpu_start, self.start = time.process_time(), time.perf_counter()
        self.deadline = self.start + cutoff - self.wall

    def proceed(self) -> bool:
        if not self.ended and (self.count >= self.goal or time.perf_counter() > self.deadline):
            self.pause()
        self.count += 1
        return not self.ended

    def pause(self) -> None:
        self.wall += time.perf_counter() - self.start
        self.cpu += time.process_time() - self.cpu_start
        reply("done", 1, self.wall, self.cpu)
        request: list[str] = next(self.requests, [])
        while request == ["path"]:
            self.write()
            request = next(self.requests, [])
        if request[:1] == ["advance"] and int(request[1]) > self.goal:
            self.resume(request)
        else:
            self.ended, self.unanswered = True, request


def serve(folder: Path, prepare: Callable[[Problem], Solver]) -> None:
    def write(fit: Any = None) -> None:
        write_path(problem, solver.path(fit), folder / "beta.bin")
        reply("done")

    problem: Problem
    solver: Solver
    fit = None
    reply("done")
    requests = (line.split() for line in sys.stdin)
    for request in requests:
        while request[:1] == ["advance"]:
            request = Run(requests, write).follow(solver, request)
        if request == ["load"]:
            problem = read_problem(folder)
            solver = prepare(problem)
            reply("done")
        elif request[:1] == ["time"]:
            fit = time_calls(solver, *request[1:])
        elif request == ["path"]:
            write(fit)


def time_calls(solver: Solver, setting: str, seconds: str, cutoff: str = "") -> Any:
    threshold = None if setting == "default" else float(setting)
    least = float(seconds)
    solver.before(threshold)
    calls, wall = 0, 0.0
    cpu, start = time.process_time(), time.perf_counter()
    while calls == 0 or wall < least:
        fit = until(float(cutoff), solver, threshold) if cutoff else solver.solve(threshold)
        calls, wall = calls + 1, time.perf_counter() - start
    reply("done", calls, wall, time.process_time() - cpu)
    return fit
