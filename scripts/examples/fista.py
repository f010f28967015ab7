"""An external solver for the Lasso: FISTA in NumPy, with the whole protocol in one file."""

import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def solve(x: Array, y: Array, penalties: Array, threshold: float) -> list[Array]:
    step = 1 / np.linalg.norm(x, 2) ** 2
    smallest_move = threshold * step * np.abs(x.T @ y).max()
    beta = np.zeros(x.shape[1])
    path = []
    for lambda1 in penalties:
        ahead, k, move = beta, 0, np.inf
        while move > smallest_move:
            point = ahead + step * (x.T @ (y - x @ ahead))
            previous, beta = beta, np.sign(point) * np.maximum(np.abs(point) - step * lambda1, 0)
            move, k = np.abs(beta - ahead).max(), k + 1
            ahead = beta + (k - 1) / (k + 2) * (beta - previous)
        path.append(beta)
    return path


def reply(*words: object) -> None:
    print("@sparsebench", *words, flush=True)


def serve(folder: Path) -> None:
    for line in sys.stdin:
        request, *arguments = line.split()
        if request == "load":
            y = np.fromfile(folder / "y.bin", "<f8")
            x = np.fromfile(folder / "x.bin", "<f8").reshape((len(y), -1), order="F")
            penalties = np.fromfile(folder / "lambda1.bin", "<f8")
            reply("done")
        elif request == "time":
            threshold = 1e-4 if arguments[0] == "default" else float(arguments[0])
            calls, wall, cpu = 0, time.perf_counter(), time.process_time()
            while calls == 0 or time.perf_counter() - wall < float(arguments[1]):
                path = solve(x, y, penalties, threshold)
                calls += 1
            reply("done", calls, time.perf_counter() - wall, time.process_time() - cpu)
        elif request == "path":
            np.array(path, "<f8").tofile(folder / "beta.bin")
            reply("done")


mode, scratch = sys.argv[-2:]
if mode == "describe":
    reply("protocol 1")
    reply("version 1.0")
    reply("threshold 1e-4")
    reply("sweep 1e-2 1e-4 1e-6")
reply("done")
if mode == "serve":
    serve(Path(scratch))
