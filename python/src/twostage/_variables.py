"""What a learner in Python can remember things in, so that Java can tell whether any of it changes."""

import hashlib
import inspect
import random
import types
from collections import deque
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

DEEPEST = 6


def texts(variables: Mapping[str, object]) -> dict[str, str]:
    """A text for each variable that changes with its value."""
    return {name: _text(value, DEEPEST) for name, value in variables.items()}


def _text(value: object, depth: int) -> str:
    if value is None or isinstance(value, int | float | complex | str | bytes | np.generic):
        return repr(value)
    if isinstance(value, np.ndarray) and value.dtype != object:
        return hashlib.sha256(value.tobytes()).hexdigest()
    if depth == 0 or callable(value) or isinstance(value, types.ModuleType):
        return ""
    if isinstance(value, np.random.Generator):
        return str(value.bit_generator.state)
    if isinstance(value, random.Random):
        return str(value.getstate())
    if isinstance(value, Mapping):
        return str(sorted((str(key), _text(part, depth - 1)) for key, part in list(value.items())))
    if isinstance(value, set | frozenset):
        return str(sorted(_text(part, depth - 1) for part in value))
    if isinstance(value, list | tuple | deque | np.ndarray):
        return str([_text(part, depth - 1) for part in value])
    # Libraries keep caches in their objects, and ours belong to the world.
    package = type(value).__module__.partition(".")[0]
    return "" if package in ("twostage", "pandas", "logging") else _text(getattr(value, "__dict__", None), depth - 1)


def shared(template: object) -> dict[str, object]:
    """What all birds of a learner share: the attributes of its classes, and the outside variables that it names."""
    found = dict(vars(template))
    seen: set[object] = set()
    for kind in type(template).__mro__:
        if kind.__module__.partition(".")[0] not in ("builtins", "twostage", "abc", "typing"):
            for name, value in vars(kind).items():
                if not name.startswith("__"):
                    found.setdefault(name, value)
                    found.update(_outside(value, seen))
    return found


def _outside(function: Any, seen: set[object]) -> Iterator[tuple[str, object]]:
    if inspect.isfunction(function) and function not in seen:
        seen.add(function)
        used = inspect.getclosurevars(function)
        yield from in_modules(function, {**used.globals, **used.nonlocals})
        for name, value in {**used.globals, **used.nonlocals}.items():
            yield name, value
            if getattr(value, "__module__", None) == function.__module__:
                yield from _outside(value, seen)


def in_modules(function: Any, variables: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    """The values that a function can reach through modules among its variables, as in params.RATE."""
    names = sorted({name for code in codes(function) for name in code.co_names})
    modules = {value: name for name, value in variables.items() if isinstance(value, types.ModuleType)}
    waiting = list(modules)
    for module in waiting:
        for name in names:
            value = vars(module).get(name)
            if isinstance(value, types.ModuleType) and value not in modules:
                modules[value] = f"{modules[module]}.{name}"
                waiting.append(value)
            elif isinstance(value, int | float | complex | str | tuple | list | dict | np.ndarray | np.generic):
                yield f"{modules[module]}.{name}", value


def methods(kind: type) -> dict[str, Any]:
    """The functions and properties that a learner's own classes define."""
    own = [base for base in reversed(kind.__mro__) if base.__module__.partition(".")[0] not in ("builtins", "twostage")]
    found = {name: value for base in own for name, value in vars(base).items() if not name.startswith("__")}
    return {name: value for name, value in found.items() if inspect.isfunction(value) or isinstance(value, property)}


def codes(function: Any) -> Iterator[types.CodeType]:
    """A function's code, and that of the functions and comprehensions within it."""
    code = getattr(getattr(function, "fget", function), "__code__", function)
    yield code
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from codes(inner)


def named(kind: type) -> set[str]:
    """Every attribute and global that a learner's methods name."""
    return {name for method in methods(kind).values() for code in codes(method) for name in code.co_names}
