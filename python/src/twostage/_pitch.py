"""A lab's own pitch logs."""

import warnings
from collections.abc import Mapping
from typing import Any

import pandas as pd

from twostage._experiments import Experiment, Settings, experiment, in_python, parsed
from twostage._java import File, frame, java, path, plain_errors
from twostage._lab import work


def _read(file: File, options: str, where: Mapping[str, str] | None, drop_outliers: bool) -> Any:
    with plain_errors():
        log = java("pitch.PitchLog").read(path(file), options)
        for column, wanted in (where or {}).items():
            log = log.where(column, wanted)
        log = log if drop_outliers else log.withOutliers()
        log.tracks()
        for note in log.notes():
            warnings.warn(str(note), stacklevel=3)
        return log


def pitch_log(
    file: File, options: str = "", where: Mapping[str, str] | None = None, drop_outliers: bool = True
) -> pd.DataFrame:
    """The table of `twostage pitch`. `options` are the command's, as in "--dates day-first --bird-column ring"."""
    return frame(_read(file, options, where, drop_outliers).byDay())


def fit_curve(
    base: Experiment | Settings | File,
    log: File,
    vary: Mapping[str, tuple[object, object]],
    options: str = "",
    where: Mapping[str, str] | None = None,
    drop_outliers: bool = True,
) -> pd.DataFrame:
    """Fits settings, each between two bounds, to a log's daily means. Gives values, 95% intervals and goodness."""
    start = experiment(base).java
    with plain_errors():
        declared = java("fit.CurveFit").of(
            start, java("fit.MeasuredCurve").of(_read(log, options, where, drop_outliers))
        )
        for name, (low, high) in vary.items():
            declared = declared.vary(*parsed(name, low), parsed(name, high)[1])
    found = work(declared.run, in_python=in_python([start]))
    if found.misses():
        warnings.warn(str(found.MISSES), stacklevel=2)
    return frame(found.table())
