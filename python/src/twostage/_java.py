"""Carries values and refusals between Python and Java."""

import functools
import hashlib
import os
import tempfile
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import jpype
import numpy as np
import pandas as pd

from twostage import _jvm

File = str | os.PathLike[str]
Table = File | pd.DataFrame

#: What learners in Python have raised, by the text that Java was given in their place.
raised: dict[str, Exception] = {}

#: By the id of each table that we returned: a copy of it, and what it was made of.
_origins: dict[int, tuple[pd.DataFrame, tuple[Any, ...]]] = {}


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


@functools.cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="twostage-")


def _saved(table: pd.DataFrame) -> str:
    """A file with a table, so that it is read as strictly as any other. An index counts only if it has a name."""
    data = table.to_csv(index=any(table.index.names)).encode()
    file = os.path.join(_scratch().name, f"DataFrame-{hashlib.sha256(data).hexdigest()[:16]}.csv")
    if not os.path.exists(file):
        with tempfile.NamedTemporaryFile(dir=_scratch().name, delete=False) as draft:
            draft.write(data)
        os.replace(draft.name, file)
    return file


def path(file: Table) -> Any:
    """A path for Java, whose working directory does not follow Python's."""
    name = _saved(file) if isinstance(file, pd.DataFrame) else os.path.abspath(os.path.expanduser(file))
    return java("java.io.File")(name).toPath()


def origin(value: object, kind: str) -> Any:
    """The Java value of some class that one of our tables stands for. A table that was changed stands for none."""
    copy, sources = _origins.get(id(value), (None, ()))
    if copy is None or not isinstance(value, pd.DataFrame) or not copy.equals(value):
        return None
    if kind == "pitch.PitchLog" and isinstance(sources[0], java("song.SyllablePitches")):
        return sources[0].log()
    return next((source for source in sources if isinstance(source, java(kind))), None)


def text(name: str, value: object) -> str:
    """A setting's value as a settings file has it."""
    if isinstance(value, pd.DataFrame):
        return _saved(value)
    if isinstance(value, dict):
        raise ValueError(f"{name} is a dictionary; write each key in full, as in '{name}.{next(iter(value), 'KEY')}'")
    if isinstance(value, list | tuple | set | range) or getattr(value, "shape", None) not in (None, ()):
        raise ValueError(
            f"{name} has several values. To try each, use sweep(); "
            "to give a table, such as a target, make it a DataFrame or a CSV file"
        )
    if isinstance(value, os.PathLike):
        return str(os.path.expanduser(value))
    return str(value).lower() if isinstance(value, bool | np.bool_) else str(value)


def listed(names: Sequence[str]) -> list[str]:
    """A text is one name, and not a list of letters."""
    return [names] if isinstance(names, str) else list(names)


def java_list(items: Any) -> Any:
    return java("java.util.ArrayList")(list(items))


def frame(table: Any, *sources: Any) -> pd.DataFrame:
    """A Tablesaw table as a DataFrame, which other calls take for the Java values that it was made of."""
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
    made = pd.DataFrame(columns)
    if sources:
        _origins[id(made)] = (made.copy(), sources)
        weakref.finalize(made, _origins.pop, id(made))
    return made
