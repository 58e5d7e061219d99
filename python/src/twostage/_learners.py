"""Learners that are written in Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Parameter:
    """A parameter's default. The unit "ms" makes it a time. A fit keeps to the bounds, or to tenfold either way."""

    default: float
    unit: str = ""
    meaning: str = ""
    bounds: tuple[float, float] | None = None


class Heard:
    """What a bird heard of its last rendition. The next one writes over its arrays.

    error       what it heard less the target, at each step; with several channels, a row for each
    penalty     noise.penalty at the steps in which it heard noise, and otherwise 0
    """

    def __init__(self, error: Array, penalty: Array, means: Array) -> None:
        self.error = error
        self.penalty = penalty
        self._means = means

    @property
    def mean_error(self) -> Any:
        """The error's mean over the song that it heard: a number, or one for each of several channels."""
        return float(self._means[0]) if len(self._means) == 1 else self._means.copy()


class Draws:
    """A stream of random numbers, with the bits that it has in Java."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def normal(self, count: int | None = None) -> Any:
        """A standard normal number, or an array of them."""
        if count is None:
            return float(self._stream.normal())
        drawn = jpype.JDouble[count]
        self._stream.normals(drawn)
        return np.array(drawn)

    def uniform(self, count: int | None = None) -> Any:
        """A number that is uniform on [0, 1), or an array of them."""
        return float(self._stream.uniform()) if count is None else np.array([self.uniform() for _ in range(count)])


class Learner:
    """A model of the bird. Pitch is in cents, and times are in ms.

    A subclass may declare:
      abilities    what can be done to it: noise, shift, deafen, silence, block, neutralize, channels
      parameters   their defaults, as numbers or as Parameter
      fitted_to    the benchmarks that those were fitted to
      compiled     True to have Numba compile its rules, which then run on all cores
      parent       a learner's name or script, of which it is a variant

    It has the methods start and sing, and may have learn, night and split. A variant needs no sing. It may change
    its parent's steps with methods such as after_exploration(self) and replace_loss(self, heard).

    A bird has each parameter and each part of its state as an attribute, a variant also those of its parent, and:
      dt           the time step
      target       the song that it should sing, a number for each step; with several channels, a row for each
      heard_steps  the steps in which it listens
      tutor_state  what has been done to its tutor: active, silent, blocked or neutral
      hears        whether it hears at all
      juvenile     whether it starts from babble
      age          its age in days, within a rendition or a night
    """

    abilities: Sequence[str] = ()
    parameters: Mapping[str, float | Parameter] = {}
    fitted_to: Sequence[str] = ()
    compiled: bool = False
    parent: Any = None

    dt: float
    target: Array
    heard_steps: int
    tutor_state: str
    hears: bool
    juvenile: bool
    age: float
    _brain: Any

    def first_song(self) -> Array:
        """The song to start from: the target, or a juvenile's babble. Ask for it in start."""
        return np.array(self._brain.get().firstSong()).reshape(self.target.shape)

    def draws(self, name: str) -> Draws:
        """The random stream of a name. Ask for it in start."""
        return Draws(self._brain.get().draws(name))

    def start(self) -> Mapping[str, ArrayLike] | None:
        """Sets up a bird, anew in each phase. Returns its first state: all that it remembers between renditions."""
        return None

    def sing(self) -> ArrayLike:
        """Returns one rendition: an array like the target, or one pitch for all of it."""
        raise NotImplementedError(f"{type(self).__name__} needs a method sing")

    def learn(self, heard: Heard) -> None:
        """Changes the state after a rendition. It is not called in a probe."""

    def night(self) -> None:
        """Changes the state in the night that ends each day."""

    def split(self) -> tuple[ArrayLike, ArrayLike]:
        """With two stages: the tutor's bias and the student's own pitch, each like a song."""
        raise NotImplementedError


def is_learner(value: object) -> bool:
    return isinstance(value, Learner) or (isinstance(value, type) and issubclass(value, Learner))
