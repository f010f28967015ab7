"""Lists the code that a user's Python adapter loads, so that sparsebench notices an edit to it.

sparsebench puts this folder on PYTHONPATH, which makes every Python process run this file first.
It also lets the adapter import `protocol` and `benchopt_solver` without a copy of them.
"""

from __future__ import annotations

import os
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec, source_from_cache
from typing import Any

HERE = os.path.dirname(os.path.abspath(__file__))
CODE = (".py", ".pyc", ".zip", ".egg", ".whl")
EVENTS = frozenset(["open", "import", "ctypes.dlopen", "subprocess.Popen"])
LIST = os.open(os.environ["SPARSEBENCH_LOADED"], os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600)


def note(name: str) -> None:
    if os.path.isfile(name):
        os.write(LIST, os.fsencode(os.path.abspath(name)) + b"\n")


def text(name: object) -> str:
    return os.fsdecode(name) if isinstance(name, (str, bytes, os.PathLike)) else ""


def source_of(name: str) -> str:
    """With a compiled copy at hand Python never opens the source, but that is what gets edited."""
    try:
        return source_from_cache(name)
    except ValueError:
        return name


def watch(event: str, arguments: tuple[Any, ...]) -> None:
    if event not in EVENTS:
        return
    name = text(arguments[0])
    if event == "open" and name.endswith(CODE):
        note(source_of(name))
    elif event == "import":
        # Only a compiled extension comes with its file.
        note(text(arguments[1]))
    elif event == "ctypes.dlopen":
        note(name)
    elif event == "subprocess.Popen":
        from shutil import which

        note(which(name) or "")


def run_hidden_namesake() -> None:
    """The installation may have a sitecustomize of its own, which this one comes before."""
    spec = PathFinder.find_spec("sitecustomize")
    if spec and spec.loader:
        spec.loader.exec_module(module_from_spec(spec))


sys.path[:] = [folder for folder in sys.path if os.path.abspath(folder) != HERE]
sys.path.append(os.path.dirname(HERE))
note(sys.executable)
sys.addaudithook(watch)
run_hidden_namesake()
