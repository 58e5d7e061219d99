"""Experiments on birds with their numbers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from twostage._experiments import Settings, changed
from twostage._java import Table, java, path, plain_errors
from twostage._learners import Array
from twostage._measures import Measure
from twostage._pitch import Logs, read_log


@dataclass(frozen=True)
class Value:
    """A number that a group of model birds gives. Values can be added, subtracted, scaled and divided."""

    java: Any

    def __add__(self, other: "Value") -> "Value":
        return Value(self.java.plus(other.java))

    def __sub__(self, other: "Value") -> "Value":
        return Value(self.java.minus(other.java))

    def __neg__(self) -> "Value":
        return self * -1

    def __mul__(self, factor: float) -> "Value":
        return Value(self.java.times(java("java.lang.Double")(float(factor))))

    __rmul__ = __mul__

    def __truediv__(self, other: "Value | float") -> "Value":
        return Value(self.java.div(other.java)) if isinstance(other, Value) else self * (1 / other)


@dataclass(frozen=True)
class Protocol:
    """What is done to birds. Protocol.of("baseline") starts one, and days count from 1 after that."""

    java: Any

    @staticmethod
    def of(birds: str = "baseline") -> "Protocol":
        """The birds to start from: baseline, underHeadphones, trained or youth."""
        if birds not in ("baseline", "underHeadphones", "trained", "youth"):
            raise ValueError(f"there are no birds '{birds}'; give baseline, underHeadphones, trained or youth")
        return Protocol(getattr(java("score.Protocol"), birds)())

    def _call(self, method: str, *arguments: object) -> Any:
        with plain_errors():
            return getattr(self.java, method)(*arguments)

    def _changing(self, method: str, changes: Settings | None, *arguments: object) -> "Protocol":
        return Protocol(self._call(method, *arguments, lambda e: changed(e, changes)))

    def then_days(self, count: int, changes: Settings | None = None) -> "Protocol":
        """With more days. The changes hold for these days only."""
        return self._changing("days", changes, count)

    def then_renditions(self, count: int, changes: Settings | None = None) -> "Protocol":
        """The same for some renditions."""
        return self._changing("renditions", changes, count)

    def throughout(self, changes: Settings) -> "Protocol":
        """With settings that hold from the first rendition on."""
        return self._changing("with_", changes)

    def tested_at_end(self, *states: str) -> "Protocol":
        """With a test after the last rendition, for each state of the tutor."""
        return Protocol(self._call("testedAtEnd", *map(_state, states)))

    def tested_at_midday(self, *states: str) -> "Protocol":
        """With such tests in the middle of each day."""
        return Protocol(self._call("testedAtMidday", *map(_state, states)))

    def syllable(self, name: str) -> "Protocol":
        """The same birds, measured in a named syllable."""
        return Protocol(self._call("syllable", name))

    def raw(self) -> "Protocol":
        """The same birds, measured without their control."""
        return Protocol(self._call("raw"))

    def mean(self, first: int, last: int | None = None) -> Value:
        """The mean pitch of a day or of some days, in cents, less the control's."""
        return Value(self._call("mean", first, first if last is None else last))

    def mean_of_last(self, count: int) -> Value:
        """That of its last renditions."""
        return Value(self._call("meanOfLast", count))

    def slope(self) -> Value:
        """The slope of pitch, in cents a day."""
        return Value(self._call("slope"))

    def sd(self, first: int, last: int) -> Value:
        """The standard deviation of pitch within a day."""
        return Value(self._call("sd", first, last))

    def at_end_with(self, state: str) -> Value:
        """The mean pitch in a test at the end."""
        return Value(self._call("atEndWith", _state(state)))

    def at_midday(self, state: str, first: int, last: int) -> Value:
        """The mean pitch in the midday tests of some days."""
        return Value(self._call("atMidday", _state(state), first, last))

    def each(self, function: Callable[[Array], float]) -> Value:
        """The mean over birds of any function of a bird's pitches."""
        return Value(self._call("each", lambda pitches: float(function(np.array(pitches)))))

    def measured(self, measure: Measure) -> Value:
        """The mean over birds of any measure, as it is."""
        return Value(self._call("measured", measure.java))


def _state(name: str) -> Any:
    with plain_errors():
        return java("settings.Keys").tutor.state.parse(name, path("."))


class Benchmark:
    """An experiment on birds with its numbers, which score, fit and compare take beside the models.

    Give `observations`, a table of value and se, and perhaps condition and x. `predict` then has a Value for each row,
    under its x, its condition, or both as a tuple. Or give a `group` of birds and the `protocol` that trains upwards.
    `different_birds` says that no two of its numbers share a bird.
    """

    def __init__(
        self,
        name: str,
        *,
        source: str,
        standing: str,
        observations: Table | None = None,
        predict: Mapping[Any, Value] | Value | None = None,
        group: Logs | None = None,
        protocol: Protocol | None = None,
        y_label: str = "Value",
        different_birds: bool = False,
    ) -> None:
        if (group is None) != (protocol is None):
            raise ValueError("a group and its protocol go together; give both")
        birds = None if group is None else read_log(group)
        values: Mapping[Any, Value] = {("", ""): predict} if isinstance(predict, Value) else predict or {}
        has_x = not isinstance(observations, pd.DataFrame) or "x" in observations

        def declare(draft: Any) -> None:
            draft.source(source)
            draft.standing(standing)
            draft.yLabel(y_label)
            if different_birds:
                draft.differentBirds()
            if observations is not None:
                draft.observations(path(observations))
            for key, value in values.items():
                point = (
                    key if isinstance(key, tuple) else ("", key) if has_x and not isinstance(key, str) else (key, "")
                )
                draft.predict(*map(str, point), value.java)
            if protocol is not None:
                draft.observed(birds, protocol.java)

        with plain_errors():
            self.java = java("score.Benchmark").of(name, declare)

    def __repr__(self) -> str:
        return str(self.java)
