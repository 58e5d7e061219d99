"""Real birds' pitch: recordings, logs and groups."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from twostage._experiments import Experiment, Settings, experiment, in_python, parsed
from twostage._java import File, Table, frame, java, java_list, origin, path, plain_errors
from twostage._lab import work

Logs = Table | Sequence[Table]


def read_log(logs: Logs, options: str = "", where: Mapping[str, str] | None = None, drop_outliers: bool = True) -> Any:
    """The log of some files or tables, or the one that a summary was made of."""
    with plain_errors():
        log = origin(logs, "pitch.PitchLog")
        is_new = log is None
        if is_new:
            files = logs if isinstance(logs, list | tuple) else [logs]
            if len(files) > 1 and any(isinstance(one, pd.DataFrame) and "bird" not in one for one in files):
                raise ValueError("of several tables, each needs a column 'bird'")
            log = java("pitch.PitchLog").read(java_list(map(path, files)), options)
        elif options:
            raise ValueError("this log is already read; give its options where it is read")
        for column, wanted in (where or {}).items():
            log = log.where(column, wanted)
        log = log if drop_outliers else log.withOutliers()
        for note in log.notes() if is_new else []:
            warnings.warn(str(note), stacklevel=3)
        return log


def measure(folder: File, syllable: str, start: float, end: float, options: str = "") -> pd.DataFrame:
    """The log of `twostage measure`, for the part between two times in ms. `options` are the command's."""
    ms = java("settings.Units").ms
    found = work(lambda lab: java("song.SyllablePitches").of(path(folder), syllable, ms(start), ms(end), options, lab))
    for note in found.notes():
        warnings.warn(str(note), stacklevel=2)
    return frame(found.table(), found)


def pitch_log(
    file: Logs, options: str = "", where: Mapping[str, str] | None = None, drop_outliers: bool = True
) -> pd.DataFrame:
    """The table of `twostage pitch`. `options` are the command's, as in "--dates day-first --bird-column ring"."""
    log = read_log(file, options, where, drop_outliers)
    with plain_errors():
        return frame(log.byDay(), log)


def group(logs: Logs, training: Table, options: str = "", where: Mapping[str, str] | None = None) -> pd.DataFrame:
    """The table group.csv of `twostage pitch --training`. It also stands for those birds in figures and fits."""
    log = read_log(logs, options, where)
    with plain_errors():
        birds = log.withTraining(path(training))
        return frame(birds.group(), birds)


def fit_curve(
    base: Experiment | Settings | File,
    log: Logs,
    vary: Mapping[str, tuple[object, object]],
    options: str = "",
    where: Mapping[str, str] | None = None,
    drop_outliers: bool = True,
) -> pd.DataFrame:
    """Fits settings, each between two bounds, to a log's daily means. Gives values, 95% intervals and goodness."""
    start = experiment(base).java
    with plain_errors():
        declared = java("fit.CurveFit").of(
            start, java("fit.MeasuredCurve").of(read_log(log, options, where, drop_outliers))
        )
        for name, (low, high) in vary.items():
            declared = declared.vary(*parsed(name, low), parsed(name, high)[1])
    found = work(declared.run, in_python=in_python([start]))
    if found.misses():
        warnings.warn(str(found.MISSES), stacklevel=2)
    return frame(found.table(), declared, found)
