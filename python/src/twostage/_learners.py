"""Learners that are written in Python."""

import copy
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NoReturn

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from twostage import _variables
from twostage._java import java, listed, raised

Array = NDArray[np.float64]
MOST_FAILURES_KEPT = 100


@dataclass(frozen=True)
class Parameter:
    """A parameter's default. The unit "ms" makes it a time. A fit keeps to the bounds, or to tenfold either way."""

    default: float
    unit: str = ""
    meaning: str = ""
    bounds: tuple[float, float] | None = None


class Heard:
    """What a bird heard of its last rendition. The next one writes over these arrays."""

    def __init__(self, error: Array, penalty: Array, means: Array) -> None:
        #: What it heard less the target, at each step. With several channels, it has a row for each.
        self.error = error
        #: noise.penalty at the steps in which it heard noise, and otherwise 0.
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
    """A model of the bird. A subclass declares its abilities and parameters, and has start, sing and learn.

    Each parameter and each part of the state becomes an attribute of the bird. Pitch is in cents, and times are in ms.
    """

    #: What can be done to it: noise, shift, deafen, silence, block, neutralize, channels.
    abilities: Sequence[str] = ()
    #: The defaults of its parameters.
    parameters: Mapping[str, float | Parameter] = {}
    #: The benchmarks that those were fitted to.
    fitted_to: Sequence[str] = ()

    #: The time step.
    dt: float
    #: The song that it should sing: a number for each step. With several channels, it has a row for each.
    target: Array
    #: The steps in which it listens.
    heard_steps: int
    #: What has been done to its tutor: active, silent, blocked or neutral.
    tutor_state: str
    _brain: Any

    def draws(self, name: str) -> Draws:
        """The random stream of a name. Ask for it in start."""
        return Draws(self._brain.draws(name))

    def start(self) -> Mapping[str, ArrayLike] | None:
        """Sets up a bird, anew in each phase. Returns its first state: all that it remembers between renditions."""
        return None

    def sing(self) -> ArrayLike:
        """Returns one rendition: an array like the target, or one pitch for all of it."""
        raise NotImplementedError(f"{type(self).__name__} needs a method sing")

    def learn(self, heard: Heard) -> None:
        """Changes the state after a rendition. It is not called in a probe."""

    def split(self) -> tuple[ArrayLike, ArrayLike]:
        """With two stages: the tutor's bias and the student's own pitch, each like a song."""
        raise NotImplementedError


def is_learner(value: object) -> bool:
    return isinstance(value, Learner) or (isinstance(value, type) and issubclass(value, Learner))


def to_java(model: Any) -> Any:
    """The Java learner of a subclass of Learner, or of an instance whose copies are to be its birds."""
    template = model() if isinstance(model, type) else model

    def build(brain: Any) -> None:
        with _reported():
            _Bird(copy.copy(template), brain)

    recipe = _proxy("learners.Learner$Recipe", {"build": build}, lambda: _variables.shared(template))
    return java("learners.Learner").of(type(template).__name__.lstrip("_"), recipe)


def _proxy(interface: str, methods: dict[str, Any], variables: Callable[[], Mapping[str, object]]) -> Any:
    """Python's code for Java, which also reports its variables."""
    return jpype.JProxy(
        [java(interface), java("internal.store.code.Variables$Foreign")],
        dict={**methods, "variables": lambda: java("java.util.HashMap")(_variables.texts(variables()))},
    )


def _report(error: Exception) -> NoReturn:
    """Hands Java a text with the user's line, and keeps the exception for when that text comes back."""
    if isinstance(error, jpype.JException):
        raise error
    lines = [line for line in traceback.extract_tb(error.__traceback__) if line.filename != __file__]
    own = [line for line in lines if line.filename == lines[0].filename]
    text = (f"{own[-1].filename}:{own[-1].lineno}: " if own else "") + f"{type(error).__name__}: {error}"
    if len(raised) > MOST_FAILURES_KEPT:
        raised.clear()
    raised[text] = error
    raise java("InputException")(text) from None


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        _report(error)


class _Bird:
    """Ties one bird to the block of memory that it shares with Java."""

    def __init__(self, bird: Learner, brain: Any) -> None:
        self.bird = bird
        channels, steps = int(brain.channels()), int(brain.heardSteps())
        rows = (channels,) if channels > 1 else ()
        bird._brain = brain
        bird.dt, bird.heard_steps = float(brain.dt()), steps
        bird.target = np.array(brain.target()).reshape(*rows, -1)
        done = {"silent": brain.tutorIsSilent(), "blocked": brain.tutorIsBlocked(), "neutral": brain.tutorIsNeutral()}
        bird.tutor_state = next((state for state, holds in done.items() if holds), "active")
        self._declare(brain)

        first = {name: np.array(value, dtype=np.float64) for name, value in (bird.start() or {}).items()}
        for name, value in first.items():
            self._give(name, value if value.ndim else float(value))
        states = jpype.JDouble[:, :]([brain.state(name, jpype.JDouble[:](a.ravel())) for name, a in first.items()])
        rules = _proxy("java.util.function.IntConsumer", {"accept": self._act}, self._outside_state)
        shared = java("internal.hosting.ForeignBird")
        self.take_state, self.learn = int(shared.TAKE_STATE_AND_SING), int(shared.LEARN)
        memory = np.frombuffer(memoryview(shared(brain, states, rules).memory()), dtype=np.float64)
        shapes = [*(value.shape for value in first.values()), bird.target.shape, (*rows, steps), (steps,), (channels,)]
        ends = np.cumsum([np.prod(shape, dtype=int) for shape in shapes])
        parts = [part.reshape(shape) for part, shape in zip(np.split(memory, ends[:-1]), shapes, strict=True)]
        self.states = dict(zip(first, parts[:-4], strict=True))
        self.song, self.heard = parts[-4], Heard(*parts[-3:])
        if type(bird).split is not Learner.split:
            brain.split(lambda k: self._part(0, k), lambda k: self._part(1, k))

    def _outside_state(self) -> dict[str, object]:
        return {name: value for name, value in vars(self.bird).items() if name not in self.states and name != "_brain"}

    def _declare(self, brain: Any) -> None:
        known = {str(ability).lower(): ability for ability in java("learners.Ability").values()}
        for name in listed(self.bird.abilities):
            if name.lower() not in known:
                raise ValueError(f"there is no ability '{name}'; give a list of some of {', '.join(known)}")
            brain.can(known[name.lower()])
        brain.fittedTo(jpype.JString[:](listed(self.bird.fitted_to)))
        for name, given in self.bird.parameters.items():
            p = given if isinstance(given, Parameter) else Parameter(given)
            self._give(name, float(brain.parameter(name, jpype.JDouble(p.default), p.unit, p.meaning)))
            if p.bounds is not None:
                brain.fitBetween(name, *map(jpype.JDouble, p.bounds))

    def _give(self, name: str, value: object) -> None:
        if hasattr(self.bird, name):
            raise ValueError(
                f"'{name}' is already an attribute of the learner; give the parameter or state another name"
            )
        setattr(self.bird, name, value)

    def _act(self, what: int) -> None:
        bird = self.bird
        try:
            if what == self.take_state:
                for name, shared in self.states.items():
                    setattr(bird, name, shared.copy() if shared.ndim else float(shared))
            if what == self.learn:
                bird.learn(self.heard)
            else:
                self._put(self.song, bird.sing(), "sing gives", True)
            for name, shared in self.states.items():
                self._put(shared, getattr(bird, name), name, False)
        except Exception as error:
            _report(error)

    @staticmethod
    def _put(shared: Array, value: Any, what: str, may_be_one: bool) -> None:
        """NumPy would stretch a value of another shape, and take None for NaN."""
        shape = getattr(value, "shape", None) or (() if isinstance(value, float) else np.shape(value))
        if value is None or (shape != shared.shape and not (may_be_one and shape == ())):
            found = "None" if value is None else f"the shape {shape}"
            raise ValueError(
                f"{what if may_be_one else f'the state {what} has'} {found}, where {shared.shape} is needed"
            )
        shared[...] = value

    def _part(self, which: int, index: int) -> float:
        with _reported():
            return float(np.broadcast_to(self.bird.split()[which], self.song.shape).flat[index])
