"""Where work is done, with its progress shown and Ctrl-C to stop it."""

import sys
import threading
import time
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

import jpype

from twostage._java import File, java, path, plain_errors

T = TypeVar("T")
QUIET_SECONDS = 1.0
_chosen: dict[str, Any] = {}


def use(*, store: File | bool = True, threads: int | None = None, engine: str = "fast", fresh: bool = False) -> None:
    """Sets how all later work is done, like the command's options. store=False keeps nothing on disk."""
    if engine not in ("fast", "plain"):
        raise ValueError(f"the engine is '{engine}'; give fast or plain")
    with plain_errors():
        lab = java("lab.Lab").standard().withEngine(java("lab.Engine").valueOf(engine.upper()))
        if store is not True:
            lab = lab.withoutStore() if store is False else lab.withStore(path(store))
        lab = lab if threads is None else lab.withThreads(threads)
        _chosen["lab"] = lab.fresh() if fresh else lab


class _Progress:
    """Java reports here, and the calling thread shows it."""

    def __init__(self) -> None:
        self.share = 0.0
        self.status = ""
        self.since = time.monotonic()
        self.warnings: list[str] = []
        self.results: list[str] = []
        self.shown = ""

    def update(self, share: float, status: object) -> None:
        self.share, self.status = float(share), str(status)

    def finish(self) -> None:
        self.status, self.since = "", time.monotonic()

    def warn(self, message: object) -> None:
        self.warnings.append(str(message).removeprefix("warning: "))

    def tellResult(self, text: object) -> None:
        self.results.append(str(text))

    def show(self) -> None:
        spent, line = time.monotonic() - self.since, ""
        if self.status and spent > QUIET_SECONDS:
            left = f", about {spent * (1 - self.share) / self.share:.0f} s left" if self.share > 0.005 else ""
            line = f"{self.share:.0%}, {self.status}{left}"
        if line != self.shown:
            print(f"\r{line:{len(self.shown)}}", end="" if line else "\r", file=sys.stderr, flush=True)
            self.shown = line


def work(task: Callable[[Any], T], *, in_python: bool = False) -> T:
    """Gives a lab to a task. That runs on a thread of its own, since Python sees no Ctrl-C while it is in Java.

    Learners in Python take turns anyway, and do so fastest on one thread.
    """
    progress = _Progress()
    lab = _chosen.get("lab") or java("lab.Lab").standard()
    lab = (lab.withThreads(1) if in_python else lab).withProgress(jpype.JProxy(java("lab.Progress"), inst=progress))
    threads = java("java.lang.Thread")
    worker: list[Any] = []
    results: list[T] = []
    failures: list[BaseException] = []
    over = threading.Event()

    def perform() -> None:
        threads.attachAsDaemon()
        try:
            worker.append(threads.currentThread())
            worker[0].setContextClassLoader(java("lab.Lab").class_.getClassLoader())
            with plain_errors():
                results.append(task(lab))
        except BaseException as failure:
            failures.append(failure)
        finally:
            threads.interrupted()
            threads.detach()
            over.set()

    threading.Thread(target=perform, daemon=True).start()
    try:
        while not over.wait(0.1):
            progress.show()
    except BaseException:
        # Ctrl-C, or whatever the program's own handler of a signal raises, stops the work.
        while not over.wait(0.05):
            for thread in worker:
                thread.interrupt()
        raise
    finally:
        progress.finish()
        progress.show()
        for text in progress.results:
            print(text, file=sys.stderr)
        for message in progress.warnings:
            warnings.warn(message, stacklevel=3)
    if failures:
        raise failures[0]
    return results[0]
