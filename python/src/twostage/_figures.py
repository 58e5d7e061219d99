"""Figures and scripts."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jpype
import pandas as pd

from twostage._experiments import Experiment, Settings, Sweep
from twostage._java import File, frame, java, java_list, path, plain_errors, text
from twostage._lab import work
from twostage._panels import declare

SCREEN_DPI = 150


@dataclass(frozen=True, repr=False)
class Figure:
    """A figure that is drawn. Jupyter shows it."""

    java: Any

    def save(self, name: File) -> list[Path]:
        """Writes NAME.png, .svg and .pdf, with its numbers as CSV."""
        file = Path(name)
        stem = file.stem if file.suffix in (".png", ".svg", ".pdf") else file.name
        with plain_errors():
            return [Path(str(one)) for one in self.java.renamed(stem).write(path(file.parent))]

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The numbers of its panels."""
        return {str(one.getKey()): frame(one.getValue()) for one in self.java.tables().entrySet()}

    def _repr_png_(self) -> bytes:
        return bytes(self.java.png(SCREEN_DPI))


def figure(panel: str, *arguments: object, **options: object) -> Figure:
    """Draws one of the gallery's panels, as in figure("learningCurve", experiment, title="Matched", width=85).

    It takes what other calls return. An option with several values, such as range, takes a tuple.
    """
    declared, done = declare(panel, arguments)
    for name, value in options.items():
        with plain_errors():
            try:
                declared = getattr(declared, name)(*(value if isinstance(value, tuple) else (value,)))
            except (AttributeError, TypeError):
                raise ValueError(
                    f"a panel has no option {name}={value!r}; the manual's page on scripts has all"
                ) from None

    def draw(lab: Any) -> Any:
        session = java("lab.Session").in_(lab)
        for results in done:
            java("internal.study.Once").give(*results, session)
        return declared.figure(panel).draw(session)

    return Figure(work(draw))


def assignments(changes: Settings | None) -> Sequence[str]:
    """Settings as --set takes them."""
    return [f"{name}={text(name, value)}" for name, value in (changes or {}).items()]


class Script:
    """What a script declares. Nothing is simulated until it is asked for."""

    def __init__(self, study: Any, changes: Settings | None) -> None:
        self.java = study
        with plain_errors():
            self._overrides = java("lab.Overrides")(java_list(map(jpype.JString, assignments(changes))), False)

    def _session(self, lab: Any) -> Any:
        """A change that no experiment takes is refused, as by the command."""
        session = java("lab.Session").in_(lab, self._overrides)
        self.java.plan(session)
        runs = list(session.planned())
        for key in self._overrides.keys():
            if runs and not any(one.experiment().has(key) for one in runs):
                raise ValueError(f"{key}: no experiment here has that setting, which belongs to another model")
        return session

    def experiment(self, name: str) -> Experiment:
        """One of its experiments."""
        return Experiment(work(lambda lab: self._session(lab).adjusted(self.java.experiment(name))))

    def sweep(self, name: str) -> Sweep:
        """One of its sweeps."""
        return Sweep(work(lambda lab: self._session(lab).adjusted(self.java.sweep(name))))

    def figure(self, name: str) -> Figure:
        """Draws one of its figures."""
        return Figure(work(lambda lab: self.java.figure(name).draw(self._session(lab))))

    def run(self, out: File = "out") -> pd.DataFrame:
        """Writes all that `twostage run` would, and returns the verdicts on its claims."""
        outcome = work(lambda lab: java("figures.Outcome").of(java_list([self.java]), self._session(lab), path(out))[0])
        rows = [(str(one.claim().text()), str(one.word()), str(one.evidence())) for one in outcome.verdicts()]
        return pd.DataFrame(rows, columns=["claim", "verdict", "numbers"])


def script(file: File, changes: Settings | None = None) -> Script:
    """Reads a script. `changes` are made in all its experiments, as by --set."""
    return Script(work(lambda lab: java("dsl.ScriptHost")().load(path(file))), changes)
