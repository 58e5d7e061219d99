"""Carries values and refusals between Python and Java."""

import functools
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import jpype
import numpy as np
import pandas as pd

from twostage import _jvm

File = str | os.PathLike[str]

#: What learners in Python have raised, by the text that Java was given in their place.
raised: dict[str, Exception] = {}


def java(name: str) -> Any:
    """A class of the Java API by its name after "twostage.", as in java("figures.Pitch"), or one of Java's own."""
    _jvm.require_own_process()
    return _find(name)


@functools.cache
def _find(name: str) -> Any:
    loader = _jvm.loader()
    return jpype.JClass(name) if name.startswith("java.") else jpype.JClass(f"twostage.{name}", loader=loader)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turns Java's exceptions into Python's. What a learner raised in Python comes back as it was."""
    _jvm.require_own_process()
    try:
        yield
    except jpype.JException as thrown:
        failure = java("dsl.ScriptHost").explain(thrown)
        message = str(failure.getMessage())
        if isinstance(failure, java("InputException")):
            own = next((error for text, error in raised.items() if text in message), None)
            raised.clear()
            if own is None:
                raise ValueError(message) from None
            own.add_note(message)
            raise own from own.__cause__
        if isinstance(failure, java("java.io.UncheckedIOException")):
            raise OSError(message) from None
        if isinstance(failure, java("java.lang.OutOfMemoryError")):
            raise MemoryError("Java is out of memory. Allow more, as in TWOSTAGE_OPTS=-Xmx32g.") from None
        raise


def path(file: File) -> Any:
    """A path for Java, whose working directory does not follow Python's."""
    return java("java.io.File")(os.path.abspath(os.path.expanduser(file))).toPath()


def text(name: str, value: object) -> str:
    """A setting's value as a settings file has it."""
    if isinstance(value, dict):
        raise ValueError(f"{name} is a dictionary; write each key in full, as in '{name}.{next(iter(value), 'KEY')}'")
    if isinstance(value, list | tuple | set | range) or getattr(value, "shape", None) not in (None, ()):
        raise ValueError(
            f"{name} has several values. To try each, use sweep(); "
            "to give a table, such as a target, save it as CSV and give the file's name"
        )
    if isinstance(value, os.PathLike):
        return str(os.path.expanduser(value))
    return str(value).lower() if isinstance(value, bool | np.bool_) else str(value)


def listed(names: Sequence[str]) -> list[str]:
    """A text is one name, and not a list of letters."""
    return [names] if isinstance(names, str) else list(names)


def java_list(items: Any) -> Any:
    return java("java.util.ArrayList")(list(items))


def frame(table: Any) -> pd.DataFrame:
    """A Tablesaw table as a DataFrame."""
    columns: dict[str, Any] = {}
    for column in table.columns():
        kind = str(column.type().name())
        if kind in ("INTEGER", "LONG"):
            values: Any = np.array(column.asIntArray() if kind == "INTEGER" else column.asLongArray(), dtype=np.int64)
        elif kind == "DOUBLE":
            values = np.array(column.asDoubleArray())
        else:
            values = [bool(cell) if kind == "BOOLEAN" else str(cell) for cell in column.asList()]
        columns[str(column.name())] = values
    return pd.DataFrame(columns)
