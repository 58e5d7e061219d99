"""Experiments, sweeps and their results."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from twostage._hosting import needs_lock, to_java
from twostage._java import File, frame, java, java_list, listed, path, plain_errors, text
from twostage._lab import work
from twostage._learners import Array, is_learner

Settings = Mapping[str, object]

#: The last rendition; LAST - 1 is the one before it. It is the number of Selection.LAST in Java.
LAST = 2_140_000_000


def parsed(name: str, value: object) -> tuple[Any, Any]:
    """A setting's key, and a value as that takes it."""
    given = None if is_learner(value) else text(name, value)
    key = java("settings.Keys").key(name)
    return key, to_java(value) if given is None else key.parse(given, path("."))


def changed(base: Any, changes: Settings | None) -> Any:
    keys = []
    for name, value in (changes or {}).items():
        key, accepted = parsed(name, value)
        base = base.with_(key, accepted, "")
        keys.append(key)
    for key in keys:
        if base.find(key).isEmpty():
            raise ValueError(f"{key} is replaced by another of these settings; keep one")
    return base


def _recording(record: Sequence[str] | str) -> Any:
    return java("results.Recording").parse(" ".join(listed(record)))


def in_python(experiments: Iterable[Any]) -> bool:
    """Whether any of some experiments has a learner whose rules run in Python."""
    learners = (e.find(java("settings.Keys").learner).orElse(None) for e in experiments)
    return any(one is not None and needs_lock(one.recipe()) for one in learners)


@dataclass(frozen=True, repr=False)
class Experiment:
    """The settings of one run. Every method gives a changed copy."""

    java: Any

    def changed(self, changes: Settings) -> "Experiment":
        """With some settings changed."""
        with plain_errors():
            return Experiment(changed(self.java, changes))

    def then(self, name: str, changes: Settings) -> "Experiment":
        """With another phase, whose changes hold from then on. They must give its "renditions" or its "days"."""
        with plain_errors():
            phase = f"phase.{self.java.phases().size() + 1}."
        return self.changed({phase + key: value for key, value in {"name": name, **changes}.items()})

    def probed(self, name: str, every: int, repeats: int = 1, changes: Settings | None = None) -> "Experiment":
        """With a test every so many renditions, which leaves no trace in the bird."""
        given = {"every": every, "repeats": repeats, **(changes or {})}
        return self.changed({f"probe.{name}.{key}": value for key, value in given.items()})

    def seeds(self, count: int) -> "Sweep":
        """Its runs with so many seeds."""
        return sweep(self, seeds=count)

    @property
    def settings(self) -> dict[str, str]:
        """All its settings, with the defaults, as a settings file has them."""
        return {str(one.getKey()): str(one.getKey().format(one.getValue())) for one in self.java.values().entrySet()}

    def __repr__(self) -> str:
        return str(self.java)


@dataclass(frozen=True, repr=False)
class Result:
    """What came of one run."""

    java: Any

    @property
    def errors(self) -> Array:
        """The error of each rendition."""
        return np.array(self.java.errorValues())

    @property
    def window_means(self) -> Array:
        """The mean output over the window in each rendition, which stands for pitch."""
        with plain_errors():
            return np.array(self.java.windowMeans())

    @property
    def diverged(self) -> bool:
        """Whether the error exploded, which stopped the run."""
        return bool(self.java.diverged())

    @property
    def experiment(self) -> Experiment:
        """Its settings."""
        return Experiment(self.java.experiment())

    def table(self, what: str = "errors") -> pd.DataFrame:
        """The errors, "window", "probes", or what was recorded, such as "output" or "state.tutor"."""
        with plain_errors():
            if what.startswith("state."):
                return frame(self.java.state(what.removeprefix("state.")))
            return frame(
                self.java.errors() if what == "errors" else self.java.table(java("results.Signal").named(what))
            )

    def syllable(self, name: str) -> "Result":
        """The same run with a named syllable for its window."""
        with plain_errors():
            return Result(self.java.syllable(name))

    def __repr__(self) -> str:
        return str(self.java)


@dataclass(frozen=True, repr=False)
class Sweep:
    """Many experiments: a grid of settings, repeated over seeds."""

    java: Any

    def run(self, record: Sequence[str] | str = "") -> list[Result]:
        """Every run. Seeds change fastest, and then the last setting that is varied."""
        return [Result(one) for one in self._results(record).results()]

    def table(self) -> pd.DataFrame:
        """A row for each run, with its place in the grid and how it went."""
        return frame(self._results("").table())

    def _results(self, record: Sequence[str] | str) -> Any:
        with plain_errors():
            slow = in_python(self.java.experiments())
        return work(lambda lab: lab.run(self.java, _recording(record)), in_python=slow)

    def __repr__(self) -> str:
        return str(self.java)


def experiment(given: Experiment | Result | Settings | File | None = None) -> Experiment:
    """The experiment of some settings or of a settings file. Without any, the rate model with its defaults."""
    if isinstance(given, Experiment | Result):
        return given if isinstance(given, Experiment) else given.experiment
    with plain_errors():
        if isinstance(given, str | os.PathLike):
            return Experiment(java("settings.Experiment").fromFile(path(given)))
        return Experiment(changed(java("settings.Experiment").rateModel(), given))


def run(given: Experiment | Settings | File | None = None, record: Sequence[str] | str = "") -> Result:
    """Runs an experiment. It keeps the last output and weights or state, and what `record` names as for --record."""
    e = experiment(given).java

    def task(lab: Any) -> Any:
        return lab.run(e, lab.usual(e).and_(_recording(record)))

    return Result(work(task, in_python=in_python([e])))


def sweep(
    base: Experiment | Settings | File | None = None, vary: Mapping[str, Iterable[object]] | None = None, seeds: int = 1
) -> Sweep:
    """Declares a grid with a dimension for each setting of `vary`."""
    grid = java("settings.Sweep").of(experiment(base).java)
    with plain_errors():
        for name, values in (vary or {}).items():
            if isinstance(values, str):
                raise ValueError(f"{name} needs a list of values to be varied over")
            accepted = java_list(parsed(name, value)[1] for value in values)
            grid = grid.with_(
                java("settings.Sweep$Axis")(grid.shape().size(), java("settings.Keys").key(name), accepted, "")
            )
        return Sweep(grid.seeds(seeds))


def settings() -> pd.DataFrame:
    """Every setting, with its defaults and its meaning."""
    return frame(java("settings.SettingsReference").table())
