"""Makes a Java learner of one that is written in Python."""

import copy
import inspect
import os
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NoReturn

import jpype
import numpy as np

from twostage import _variables
from twostage._java import java, listed, path, raised
from twostage._learners import Array, Heard, Learner, Parameter, is_learner

MOST_FAILURES_KEPT = 100

#: How far a compiled rule may be from the plain one, as a share of the numbers' size.
ROUNDING = 1e-6

#: A learner's own parameter, state or attribute may take these names.
YIELDING = ("hears", "juvenile", "age", "parent", "compiled", "night", "first_song")


class _CompiledRecipe(jpype.JProxy):  # type: ignore[misc]
    """A recipe whose birds need no lock once they are built."""


def to_java(model: Any) -> Any:
    """The Java learner of a name or script, of a subclass of Learner, or of an instance whose copies are its birds."""
    if not is_learner(model):
        return java("settings.Keys").learner.parse(os.fspath(model), path("."))
    template = model() if isinstance(model, type) else model
    parent = None if template.parent is None else to_java(template.parent)

    def build(brain: Any) -> None:
        with _reported():
            Bird(copy.copy(template), brain, parent)

    kind = _CompiledRecipe if template.compiled else jpype.JProxy
    recipe = _proxy("learners.Learner$Recipe", {"build": build}, lambda: _variables.shared(template), kind)
    learners, name = java("learners.Learner"), type(template).__name__.lstrip("_")
    return learners.of(name, recipe) if parent is None else learners.variantOf(parent, name, recipe)


def needs_lock(recipe: Any) -> bool:
    """Whether a recipe's birds run in Python, and so can only take turns."""
    if isinstance(recipe, java("learners.Learner$Variant")):
        return needs_lock(recipe.parent().recipe()) or needs_lock(recipe.change())
    return not isinstance(recipe, jpype.JObject | _CompiledRecipe)


def _proxy(
    interface: str, methods: dict[str, Any], variables: Callable[[], Mapping[str, object]], kind: Any = jpype.JProxy
) -> Any:
    """Python's code for Java, which also reports its variables."""
    return kind(
        [java(interface), java("internal.store.code.Variables$Foreign")],
        dict={**methods, "variables": lambda: java("java.util.HashMap")(_variables.texts(variables()))},
    )


def _report(error: Exception) -> NoReturn:
    """Hands Java a text with the user's line, and keeps the exception for when that text comes back."""
    if isinstance(error, jpype.JException):
        raise error
    ours = os.path.dirname(__file__)
    lines = [line for line in traceback.extract_tb(error.__traceback__) if os.path.dirname(line.filename) != ours]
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


def _require_alike(rule: str, name: str, compiled: Any, plain: Any, before: Any) -> None:
    """Refuses a compiled rule's result that is further from Python's than rounding explains."""
    if not isinstance(compiled, float | np.ndarray) or np.array_equal(compiled, plain):
        return
    if np.shape(compiled) == np.shape(plain):
        sizes = np.abs(np.append(plain, before).astype(complex))
        reach = ROUNDING * (ROUNDING + sizes[np.isfinite(sizes)].max(initial=0))
        apart = np.flatnonzero(~np.isclose(compiled, plain, rtol=0, atol=reach, equal_nan=True))
        if not apart.size:
            return
        compiled, plain = np.ravel(compiled)[apart[0]], np.ravel(plain)[apart[0]]
    raise ValueError(
        f"compiled, {rule} leaves {name} at {compiled}, and in Python at {plain}. Numba's whole numbers overflow, and "
        "it takes outside variables for constants. Write such numbers with a point, or set compiled = False"
    )


class Bird:
    """Ties one bird to the block of memory that it shares with Java."""

    def __init__(self, bird: Learner, brain: Any, parent: Any) -> None:
        self.bird, is_compiled = bird, bird.compiled
        channels, steps = int(brain.channels()), int(brain.heardSteps())
        rows = (channels,) if channels > 1 else ()
        self._introduce(brain, rows)
        self._declare(brain, [] if parent is None else [str(one.name()) for one in parent.parameters()])
        #: The methods that Java calls, with whether each takes what was heard.
        self.rules = self._rules(parent is not None)
        shared, first = self._arrays(brain)
        self.tells_age = not hasattr(bird, "age")
        vars(bird).setdefault("age", 0.0)

        foreign = java("internal.hosting.ForeignBird")(brain, jpype.JDouble[:, :](shared))
        self.memory = np.frombuffer(memoryview(foreign.memory()), dtype=np.float64)
        shapes = [*(value.shape for value in first.values()), bird.target.shape, (*rows, steps), (steps,), (channels,)]
        ends = np.cumsum([np.prod(shape, dtype=int) for shape in shapes])
        parts = [part.reshape(shape) for part, shape in zip(np.split(self.memory[1:], ends[:-1]), shapes, strict=True)]
        self.states = dict(zip(first, parts[:-4], strict=True))
        for name, value in first.items():
            self.states[name][...] = value
        self.song, self.heard = parts[-4], Heard(*parts[-3:])
        self.attributes: Callable[[], Mapping[str, object]] = dict
        self.is_compiled = is_compiled
        if is_compiled:
            self._compile(foreign)
        act = _proxy("java.util.function.IntConsumer", {"accept": self._act}, self._outside_state)
        for number, (name, listens) in enumerate(self.rules):
            if name == "sing":
                foreign.sing(number, act)
            else:
                step = name.removeprefix("after_").removeprefix("replace_")
                foreign.attach(number, act, step, name.startswith("replace_"), listens)
        if type(bird).split is not Learner.split:
            brain.split(lambda k: self._part(0, k), lambda k: self._part(1, k))

    def _compile(self, foreign: Any) -> None:
        try:
            from twostage import _compiled
        except ModuleNotFoundError:
            raise ValueError("compiled = True needs Numba; install it, as by pip install numba") from None
        rules, self.attributes = _compiled.host(self)
        foreign.compile(rules, len(self.rules), self._rehearse)

    def _rehearse(self, rule: int) -> Any:
        """Tries a rule in Python and takes it back. Returns what then compares the compiled rule's results."""
        before, known = self.memory.copy(), copy.deepcopy(self._results(self.attributes()))
        self._act(2 * rule + 1)
        plain = copy.deepcopy(self._results({name: getattr(self.bird, name) for name in self.attributes()}))
        self.memory[:] = before

        def compare() -> None:
            with _reported():
                for name, value in self._results(self.attributes()).items():
                    _require_alike(self.rules[rule][0], name, value, plain[name], known[name])

        return jpype.JProxy("java.lang.Runnable", dict={"run": compare})

    def _results(self, attributes: Mapping[str, object]) -> dict[str, object]:
        return {"the song": self.song, **attributes, **self.states}

    def _introduce(self, brain: Any, rows: tuple[int, ...]) -> None:
        bird = self.bird
        # The brain holds this bird. Neither language's collector can free a loop that runs through both.
        bird._brain = java("java.lang.ref.WeakReference")(brain)
        bird.dt, bird.heard_steps = float(brain.dt()), int(brain.heardSteps())
        bird.target = np.array(brain.target()).reshape(*rows, -1)
        done = {"silent": brain.tutorIsSilent(), "blocked": brain.tutorIsBlocked(), "neutral": brain.tutorIsNeutral()}
        bird.tutor_state = next((state for state, holds in done.items() if holds), "active")
        for name, value in {"hears": brain.hears(), "juvenile": brain.isJuvenile()}.items():
            if not hasattr(bird, name):
                setattr(bird, name, bool(value))

    def _declare(self, brain: Any, inherited: list[str]) -> None:
        known = {str(ability).lower(): ability for ability in java("learners.Ability").values()}
        for name in listed(self.bird.abilities):
            if name.lower() not in known:
                raise ValueError(f"there is no ability '{name}'; give a list of some of {', '.join(known)}")
            brain.can(known[name.lower()])
        brain.fittedTo(jpype.JString[:](listed(self.bird.fitted_to)))
        for name, given in self.bird.parameters.items():
            p = given if isinstance(given, Parameter) else Parameter(given)
            if name in inherited:
                brain.changeDefault(name, jpype.JDouble(p.default))
            else:
                brain.parameter(name, jpype.JDouble(p.default), p.unit, p.meaning)
            if p.bounds is not None:
                brain.fitBetween(name, *map(jpype.JDouble, p.bounds))
        for name in {**dict.fromkeys(inherited), **self.bird.parameters}:
            self._give(name, float(brain.parameter(name)))

    def _rules(self, is_variant: bool) -> list[tuple[str, bool]]:
        kind = type(self.bird)
        own = [name for name in ("sing", "learn", "night") if getattr(kind, name) is not getattr(Learner, name)]
        names = own + [name for name in dir(kind) if name.startswith(("after_", "replace_"))] if is_variant else own
        names = names if is_variant or "sing" in names else ["sing", *names]
        methods = {name: getattr(self.bird, name) for name in names}
        return [(name, bool(inspect.signature(one).parameters)) for name, one in methods.items() if callable(one)]

    def _arrays(self, brain: Any) -> tuple[list[Any], dict[str, Array]]:
        """The arrays that it shares with Java, there and here: those of its parent that it names, and its state."""
        named = _variables.named(type(self.bird))
        shared = {str(one.getKey()): one.getValue() for one in brain.arrays().entrySet() if str(one.getKey()) in named}
        first = {name: np.array(value) for name, value in shared.items()}
        for name, value in first.items():
            self._give(name, value)
        for name, given in (self.bird.start() or {}).items():
            first[name] = value = np.array(given, dtype=np.float64)
            self._give(name, value if value.ndim else float(value))
            shared[name] = brain.state(name, jpype.JDouble[:](value.ravel()))
        return list(shared.values()), first

    def _give(self, name: str, value: object) -> None:
        if hasattr(self.bird, name) and name not in YIELDING:
            raise ValueError(
                f"'{name}' is already an attribute of the learner; give the parameter or state another name"
            )
        setattr(self.bird, name, value)

    def _outside_state(self) -> dict[str, object]:
        own = {"_brain", *self.states, *(["age"] if self.tells_age else [])}
        return {name: value for name, value in {**vars(self.bird), **self.attributes()}.items() if name not in own}

    def _take_state(self) -> None:
        vars(self.bird).update(copy.deepcopy(self.attributes()))
        for name, shared in self.states.items():
            setattr(self.bird, name, shared.copy() if shared.ndim else float(shared))

    def _act(self, what: int) -> None:
        bird = self.bird
        name, listens = self.rules[what // 2]
        try:
            if what % 2:
                self._take_state()
            if self.tells_age:
                bird.age = float(self.memory[0])
            if name == "sing":
                self._put(self.song, bird.sing(), "sing gives", True)
            else:
                getattr(bird, name)(*([self.heard] if listens else []))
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
            if self.is_compiled:
                self._take_state()
            return float(np.broadcast_to(self.bird.split()[which], self.song.shape).flat[index])
