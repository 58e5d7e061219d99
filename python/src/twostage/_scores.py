"""Scoring, fitting and comparing models."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import jpype
import pandas as pd

from twostage._benchmarks import Benchmark
from twostage._experiments import Experiment, Settings, Sweep, in_python, parsed
from twostage._figures import Figure, assignments, figure
from twostage._hosting import to_java
from twostage._java import File, frame, java, java_list, listed, origin, path, plain_errors
from twostage._lab import work
from twostage._learners import Learner, is_learner
from twostage._measures import Measure


@dataclass(frozen=True, repr=False)
class Fitted:
    """A learner with the parameters that a fit found. It can be scored like any other."""

    java: Any

    @property
    def values(self) -> pd.DataFrame:
        """Each parameter with its interval, and whether the data leave it open."""
        return frame(self.java.table())

    @property
    def experiment(self) -> Experiment:
        """Its settings, to run or to change."""
        return Experiment(self.java.candidate().experiment())

    @property
    def cost(self) -> float:
        """The sum of the squared scores, on birds that the fit never saw."""
        return float(self.java.goodness().after())

    @property
    def score(self) -> float:
        """The root mean square of those scores."""
        return float(self.java.goodness().score())

    def __repr__(self) -> str:
        return str(self.java)


Model = File | Learner | type[Learner] | Fitted | Experiment


@dataclass(frozen=True, repr=False)
class Scoreboard:
    """Every model's score on every benchmark. Jupyter shows the board."""

    java: Any

    @property
    def scores(self) -> pd.DataFrame:
        """As scores.csv."""
        return frame(self.java.table(), self.java)

    @property
    def predictions(self) -> pd.DataFrame:
        """As predictions.csv."""
        return frame(self.java.predictions())

    def figure(self, benchmark: str | None = None) -> Figure:
        """The board, or one benchmark's curves beside the birds' points."""
        return figure("scoreboard", self) if benchmark is None else figure("benchmarkCurves", self, benchmark)

    def write(self, out: File) -> None:
        """Writes the tables, the figures and the report, as the command does."""
        none = java_list([])
        empty = jpype.JClass("java.util.Optional").empty()

        def write(lab: Any) -> None:
            report = java("internal.report.ScoreReport")(
                self.java.scoring(), False, empty, none, path(out), lab.progress()
            )
            report.write(self.java, none, empty, lab)

        work(write)

    def _repr_png_(self) -> bytes:
        return self.figure()._repr_png_()

    def __repr__(self) -> str:
        return str(self.java)


@dataclass(frozen=True, repr=False)
class Comparison:
    """Which model better predicts data that were left out of its fit. It prints as one sentence."""

    declared: Any
    java: Any

    @property
    def scores(self) -> pd.DataFrame:
        """As comparison.csv."""
        return frame(self.java.table())

    @property
    def differences(self) -> pd.DataFrame:
        """As differences.csv."""
        return frame(self.java.differenceTable())

    def figure(self) -> Figure:
        """The scores and the differences."""
        return figure("comparison", self)

    def __repr__(self) -> str:
        return str(self.java)


def _scoring(models: Sequence[Any], birds: int, only: Sequence[str] | str, changes: Settings | None) -> Any:
    candidate = java("score.Candidate")

    def read(lab: Any) -> Any:
        candidates, names, benchmarks = [], [], []
        for model in models:
            if isinstance(model, Fitted):
                candidates.append(model.java.candidate())
            elif isinstance(model, Benchmark):
                benchmarks.append(model.java)
            elif isinstance(model, Experiment):
                own = model.java.find(java("settings.Keys").learner).orElse("circuit")
                candidates.append(candidate.of(str(own), model.java))
            elif is_learner(model):
                candidates.append(candidate.of(to_java(model)))
            elif not isinstance(model, str | os.PathLike):
                raise ValueError(
                    f"a {type(model).__name__} is no model. Give each name, file or Learner as an argument of its own, "
                    'and parameters as in changes={"learner.rate": 0.001}'
                )
            else:
                names.append(str(path(model)) if "." in os.fspath(model) else os.fspath(model))
        scoring = java("score.Scoring").named(java_list(candidates), java_list(map(jpype.JString, names))).birds(birds)
        for benchmark in benchmarks:
            scoring = scoring.and_(benchmark)
        scoring = scoring.set(jpype.JString[:](assignments(changes)))
        return scoring.only(jpype.JString[:](listed(only))) if only else scoring

    return work(read)


def _is_slow(scoring: Any) -> bool:
    return in_python(one.experiment() for one in scoring.candidates())


def scoreboard(
    *models: Model | Benchmark, birds: int = 8, only: Sequence[str] | str = (), changes: Settings | None = None
) -> Scoreboard:
    """Scores models as `twostage score` does. It takes the command's names and files, Learners and Benchmarks."""
    scoring = _scoring(models, birds, only, changes)
    return Scoreboard(work(scoring.run, in_python=_is_slow(scoring)))


def score(
    *models: Model | Benchmark, birds: int = 8, only: Sequence[str] | str = (), changes: Settings | None = None
) -> pd.DataFrame:
    """The scores of such a scoreboard, as scores.csv."""
    return scoreboard(*models, birds=birds, only=only, changes=changes).scores


Bounds = Mapping[str, tuple[object, object]]


def _searching(
    declared: Any, changes: Settings | None, vary: Bounds | None, evaluations: int, search: str, starts: int
) -> Any:
    if search not in ("lm", "cma"):
        raise ValueError(f"search is {search!r}; give 'lm' or 'cma'")
    effort = java("fit.Effort")
    declared = declared.holding(java_list(java("settings.Keys").key(name) for name in changes or {}))
    for name, (low, high) in (vary or {}).items():
        declared = declared.vary(*parsed(name, low), parsed(name, high)[1])
    return declared.effort(effort(effort.Method.valueOf(search.upper()), evaluations, starts))


def fit(
    model: Model,
    *benchmarks: File | Benchmark,
    birds: int = 8,
    only: Sequence[str] | str = (),
    changes: Settings | None = None,
    vary: Bounds | None = None,
    evaluations: int | None = None,
    search: str = "lm",
    starts: int = 1,
) -> Fitted:
    """Fits a model as `twostage score --fit` does. `benchmarks` are more of them, and `changes` are held."""
    scoring = _scoring([model, *benchmarks], birds, only, changes)
    fits = java("fit.ScoreFit")
    with plain_errors():
        plain = fits.toAll(scoring) if only else fits.of(scoring)
        declared = _searching(plain, changes, vary, 600 if evaluations is None else evaluations, search, starts)
    return Fitted(work(declared.run, in_python=_is_slow(scoring)))


def compare(
    *models: Model | Benchmark | Mapping[str, pd.DataFrame],
    birds: int = 8,
    only: Sequence[str] | str = (),
    changes: Settings | None = None,
    vary: Bounds | None = None,
    evaluations: int = 600,
    search: str = "lm",
    starts: int = 1,
    assume: Sequence[str] | str = (),
) -> Comparison:
    """Compares models as `twostage score --compare` does, or the results of fit_curve in one dictionary by name.

    `assume` names the settings whose held values or bounds you chose without these data in view.
    """
    with plain_errors():
        assumed = [java("settings.Keys").key(name) for name in listed(assume)]
    if len(models) == 1 and isinstance(models[0], Mapping):
        return _of_curves(models[0], assumed)
    scoring = _scoring(models, birds, only, changes)
    with plain_errors():
        declared = _searching(java("fit.Comparison").of(scoring), changes, vary, evaluations, search, starts)
        declared = declared.assuming(*assumed)
    return Comparison(declared, work(declared.run, in_python=_is_slow(scoring)))


def _of_curves(named: Mapping[str, pd.DataFrame], assumed: Sequence[Any]) -> Comparison:
    fits = [(name, origin(table, "fit.CurveFit")) for name, table in named.items()]
    if not fits or any(fit is None for _, fit in fits):
        raise ValueError("give each name a table just as fit_curve returned it")
    with plain_errors():
        declared = java("fit.Comparison").of(*fits[0])
        for pair in fits[1:]:
            declared = declared.and_(*pair)
        declared = declared.assuming(*assumed)
    return Comparison(declared, work(declared.run, in_python=in_python(fit.base() for _, fit in fits)))


def separation(a: Model, b: Model, protocols: Sweep, measure: Measure) -> pd.DataFrame:
    """For each protocol, how far apart two models' birds are in a measure, and how many birds a lab would need."""
    models = [_scoring([one], 1, (), None).candidates()[0].experiment() for one in (a, b)]
    with plain_errors():
        data = java("figures.Data").separation(*models, protocols.java, measure.java)
    return frame(work(data.compute, in_python=in_python(models)))


def check(model: File | Learner | type[Learner]) -> str:
    """Tries whether a learner keeps all that it remembers in its state, and raises a ValueError if not."""
    return str(work(lambda lab: lab.check(parsed("learner", model)[1])))
