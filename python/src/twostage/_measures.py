"""Numbers that sum up a run or a log."""

import re
from collections.abc import Callable
from typing import Any

import jpype

from twostage._experiments import Result
from twostage._java import java, plain_errors


class Measure:
    """One of the manual's measures, as Measure("lateError") or Measure("meanPitch", 3, 5), or a function of a result.

    `record` names what the runs must record for a function of your own.
    """

    def __init__(self, name: str, *arguments: object | Callable[[Result], float], record: str = "") -> None:
        measures = java("measures.Measure")
        constant = re.sub("(?=[A-Z])", "_", name).upper()
        own = arguments[0] if arguments else None
        with plain_errors():
            if callable(own):
                self.java: Any = measures.of(name, record, lambda run: float(own(Result(run))))
            elif not arguments and hasattr(measures, constant):
                self.java = getattr(measures, constant)
            else:
                if name == "spikeStatistic" and isinstance(own, str):
                    arguments = (java("spikes.Statistic").valueOf(own.upper()), *arguments[1:])
                try:
                    self.java = getattr(measures, name)(*arguments)
                except (AttributeError, TypeError):
                    self.java = None
        if not isinstance(self.java, jpype.JObject) or not isinstance(self.java, measures):
            raise ValueError(
                f"there is no measure '{name}' that takes {arguments}; the manual's page on scripts has all"
            )

    def __repr__(self) -> str:
        return str(self.java.name())
