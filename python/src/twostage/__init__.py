"""Two-stage learning in neural circuits, and a scoreboard for models of song learning.

This is a thin layer over the Java product, which computes every number. Java starts at the first call.
"""

from twostage._experiments import Experiment, Result, Sweep, experiment, run, settings, sweep
from twostage._figures import Figure, Script, figure, script
from twostage._java import java
from twostage._lab import use
from twostage._learners import Draws, Heard, Learner, Parameter
from twostage._pitch import fit_curve, pitch_log
from twostage._scores import Comparison, Fitted, Scoreboard, check, compare, fit, score, scoreboard

__all__ = [
    "Comparison",
    "Draws",
    "Experiment",
    "Figure",
    "Fitted",
    "Heard",
    "Learner",
    "Parameter",
    "Result",
    "Scoreboard",
    "Script",
    "Sweep",
    "check",
    "compare",
    "experiment",
    "figure",
    "fit",
    "fit_curve",
    "java",
    "pitch_log",
    "run",
    "score",
    "scoreboard",
    "script",
    "settings",
    "sweep",
    "use",
]
