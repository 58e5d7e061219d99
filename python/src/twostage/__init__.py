"""Two-stage learning in neural circuits, and a scoreboard for models of song learning.

This is a thin layer over the Java product, which computes every number. Java starts at the first call.
"""

from twostage._benchmarks import Benchmark, Protocol, Value
from twostage._experiments import LAST, Experiment, Result, Sweep, experiment, run, settings, sweep
from twostage._figures import Figure, Script, figure, script
from twostage._java import java
from twostage._lab import use
from twostage._learners import Draws, Heard, Learner, Parameter
from twostage._measures import Measure
from twostage._panels import pitch
from twostage._pitch import fit_curve, group, measure, pitch_log
from twostage._scores import Comparison, Fitted, Scoreboard, check, compare, fit, score, scoreboard, separation

__all__ = [
    "LAST",
    "Benchmark",
    "Comparison",
    "Draws",
    "Experiment",
    "Figure",
    "Fitted",
    "Heard",
    "Learner",
    "Measure",
    "Parameter",
    "Protocol",
    "Result",
    "Scoreboard",
    "Script",
    "Sweep",
    "Value",
    "check",
    "compare",
    "experiment",
    "figure",
    "fit",
    "fit_curve",
    "group",
    "java",
    "measure",
    "pitch",
    "pitch_log",
    "run",
    "score",
    "scoreboard",
    "script",
    "separation",
    "settings",
    "sweep",
    "use",
]
