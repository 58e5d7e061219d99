"""Turns what Python's calls return into what Java's panels take."""

import itertools
import numbers
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import jpype
import pandas as pd

from twostage._experiments import LAST, Experiment, Result, Sweep, experiment
from twostage._java import java, java_list, origin, path, plain_errors
from twostage._measures import Measure
from twostage._pitch import read_log


class _Unsuited(Exception):
    """A value is not of the kind that one form of a panel takes."""


def pitch(
    birds: object,
    unit: str = "cents",
    smoothed: int = 0,
    band: str = "sem",
    syllable: str = "",
    days: tuple[int, int] | None = None,
    during: str = "",
    called: str = "",
) -> Any:
    """How a panel is to show the pitch of an experiment, a sweep or a log. The band is sem, sd or interval."""
    if band not in ("sem", "sd", "interval"):
        raise ValueError(f"band is {band!r}; give sem, sd or interval")
    with plain_errors():
        shown = _pitch(birds).unit(java("settings.Keys").noise.unit.parse(unit, path(".")))
        shown = getattr(shown, "with" + band.title())()
        shown = shown.days(*days) if days else shown
        for name, value in {"smoothed": smoothed, "syllable": syllable, "during": during, "called": called}.items():
            shown = getattr(shown, name)(value) if value else shown
        return shown


def _only(value: Any, kinds: Any) -> Any:
    if not isinstance(value, kinds):
        raise _Unsuited
    return value


def _pitch(value: Any) -> Any:
    if isinstance(value, java("figures.Pitch")):
        return value
    is_model = isinstance(
        value, Experiment | Result | Sweep | Mapping | java("settings.Experiment") | java("settings.Sweep")
    )
    return java("figures.Pitch").of(_sweep(value) if is_model else _log(value))


def _log(value: Any) -> Any:
    if isinstance(value, java("pitch.PitchLog")):
        return value
    return read_log(value if hasattr(value, "__fspath__") else _only(value, (str, list, tuple, pd.DataFrame)))


def _experiment(value: Any) -> Any:
    if isinstance(value, java("settings.Experiment")):
        return value
    if _is_named(value):
        raise _Unsuited
    return experiment(_only(value, (Experiment, Result, Mapping))).java


def _is_named(value: object) -> bool:
    """Whether it is a dictionary of experiments, and not one of settings."""
    return isinstance(value, Mapping) and any(isinstance(one, Experiment | Result | Sweep) for one in value.values())


def _sweep(value: Any) -> Any:
    sweeps = java("settings.Sweep")
    if isinstance(value, Sweep | sweeps):
        return value.java if isinstance(value, Sweep) else value
    if not _is_named(value):
        return sweeps.of(_experiment(value))
    # Named conditions are one sweep if they differ only in their settings.
    parts = [_sweep(one) for one in value.values()]
    if any(len(one.experiments()) != one.seedCount() or one.seedCount() != parts[0].seedCount() for one in parts):
        raise _Unsuited
    (name, first), *rest = zip(value, parts, strict=True)
    conditions = sweeps.of(name, first.base())
    for name, other in rest:
        conditions = conditions.or_(name, other.base())
    return conditions.seeds(first.seedCount())


def _named(value: Any, each: Callable[[Any], Any]) -> Any:
    named = java("java.util.LinkedHashMap")()
    for name, one in value.items() if _is_named(value) else [("", value)]:
        named.put(name, each(one))
    return named


def _table(value: Any) -> Any:
    given = _only(value, pd.DataFrame)
    given = given.reset_index() if any(given.index.names) else given
    own = java("lab.Lab").class_.getClassLoader()
    table, numeric, texts = (
        jpype.JClass(f"tech.tablesaw.api.{kind}", loader=own) for kind in ("Table", "DoubleColumn", "StringColumn")
    )
    made = table.create("table")
    for name, column in given.items():
        if pd.api.types.is_numeric_dtype(column):
            made.addColumns(numeric.create(str(name), jpype.JDouble[:](column.to_numpy(float, na_value=float("nan")))))
        else:
            made.addColumns(texts.create(str(name), jpype.JString[:]([str(cell) for cell in column])))
    return made


def _made_of(value: Any, kind: str) -> Any:
    """A Java value that one of our results holds."""
    held = [origin(value, kind), getattr(value, "java", None), getattr(value, "declared", None)]
    return next((one for one in held if isinstance(one, java(kind))), None)


def _finished(value: Any, kind: str, done: list[Any]) -> Any:
    """The declaration of work that is already done, whose result then need not be made again."""
    if kind == "Scoring":
        board = _only(_made_of(value, "score.Scoreboard"), java("score.Scoreboard"))
        done.append((board.scoring(), board))
        return board.scoring()
    declared = _only(_made_of(value, f"fit.{kind}"), java(f"fit.{kind}"))
    done.append((declared, _made_of(value, "fit.Compared" if kind == "Comparison" else "fit.CurveFit$Found")))
    return declared


def _converted(value: Any, parameter: Any, done: list[Any]) -> Any:
    kind = parameter.getType().getComponentType() if parameter.isVarArgs() else parameter.getType()
    name = str(kind.getSimpleName())
    if isinstance(value, jpype.JObject) and kind.isInstance(value):
        return value
    if name in ("Scoring", "CurveFit", "Comparison"):
        return _finished(value, name, done)
    of_runs = "Runs" in str(parameter.getParameterizedType())
    ways: dict[str, Callable[[Any], Any]] = {
        "Experiment": _experiment,
        "Runs": _sweep,
        "Sweep": _sweep,
        "Pitch": _pitch,
        "PitchLog": _log,
        "Table": _table,
        "Map": lambda one: _named(one, _sweep if of_runs else _experiment),
        "Data": lambda one: java("figures.Data").of(_table(one)),
        "Measure": lambda one: (Measure(one) if isinstance(one, str) else _only(one, Measure)).java,
        "Signal": lambda one: java("results.Signal").named(_only(one, str)),
        "Selection": lambda one: java("results.Selection").of(jpype.JInt[:](list(_only(one, (list, tuple, range))))),
        "List": lambda one: java("spikes.SpikeFiles").read(path(one)),
        "int": lambda one: jpype.JInt(_only(one, numbers.Integral)),
        "String": lambda one: _only(one, str),
        "Object": lambda one: one.java if isinstance(one, Measure) else _only(one, str),
    }
    if name not in ways:
        raise _Unsuited
    return ways[name](value)


def _left_out(parameter: Any) -> Any:
    """What scripts take where an argument is not given."""
    usual: dict[str, Callable[[], Any]] = {
        "Inset": lambda: None,
        "List": lambda: java_list([]),
        "Measure": lambda: java("measures.Measure").FINAL_ERROR,
        "PlasticityCurve": lambda: java("analysis.PlasticityCurve").BURST,
        "Selection": lambda: java("results.Selection").of(LAST),
        "Signal": lambda: java("results.Signal").STUDENT_SPIKES,
    }
    name = str(parameter.getType().getSimpleName())
    if name not in usual:
        raise _Unsuited
    return usual[name]()


def declare(panel: str, arguments: Sequence[object]) -> tuple[Any, list[Any]]:
    """A panel, in the first of its forms that suits some arguments, and the finished work that it shows."""
    panels = java("figures.Panels")
    methods = [one for one in panels.class_.getMethods() if one.getReturnType() == java("figures.Panel").class_]
    forms = [one for one in methods if str(one.getName()) in (panel, panel + "s")]
    if not forms:
        raise ValueError(f"there is no panel '{panel}'; the manual's gallery shows them all")
    if panel in ("image", "histogram") and arguments and isinstance(arguments[0], pd.DataFrame):
        keys = arguments[1:3] if panel == "image" else arguments[2:]
        arguments = [java("figures.Data").of(_table(arguments[0]), *map(str, keys)), *arguments[1:]]
    # Named curves go before a sweep that could stand for them, and a plain table before a derived one.
    order = ["Map" if arguments and _is_named(arguments[0]) else "Experiment", "Runs", "Sweep", "Table"]

    def kinds(form: Any) -> list[str]:
        return [str(kind.getSimpleName()) for kind in form.getParameterTypes()]

    forms.sort(key=lambda form: ([first not in kinds(form) for first in order], len(kinds(form))))
    for form in forms:
        done: list[Any] = []
        fixed = [one for one in form.getParameters() if not one.isVarArgs()]
        if len(arguments) > len(fixed) and not form.isVarArgs():
            continue
        try:
            with plain_errors():
                each = itertools.chain(fixed, itertools.repeat(form.getParameters()[-1]) if form.isVarArgs() else [])
                given = [_converted(value, parameter, done) for value, parameter in zip(arguments, each, strict=False)]
                return getattr(panels, str(form.getName()))(*given, *map(_left_out, fixed[len(given):])), done
        except _Unsuited:
            continue
    wanted = " or ".join(f"({', '.join(kinds(form))})" for form in forms).replace("Runs", "Experiment or Sweep")
    raise ValueError(
        f"the panel {panel} takes {wanted}, and not ({', '.join(type(one).__name__ for one in arguments)})"
    )
