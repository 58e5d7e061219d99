"""Compiles a learner's rules with Numba.

The bird becomes a compiled class whose attributes refer to their arrays, as in Python. In a flat record, giving an
attribute a new array would also change the old one.
"""

import copy
import dis
import functools
import inspect
import os
import re
import threading
import types
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numba
import numpy as np
from numba.core.errors import NumbaError, UnsupportedBytecodeError
from numba.experimental import jitclass

from twostage import _machine, _powers, _variables
from twostage._java import java_list
from twostage._learners import Draws, Heard

if TYPE_CHECKING:
    from twostage._hosting import Bird

MOST_KEPT = 32


@dataclass(frozen=True)
class _Program:
    """Machine code for all birds whose attributes have the same types."""

    fields: tuple[str, ...]
    #: What the attributes that first appear in a rendition start as.
    later: Mapping[str, object]
    make: Any
    read: Any
    entry: Any


_programs: dict[object, _Program] = {}
_compiling = threading.RLock()


def host(bird: "Bird") -> tuple[Any, Callable[[], Mapping[str, object]]]:
    """A bird's compiled rules for Java, and what reads its attributes as they leave them."""
    learner = bird.bird
    methods, named, stored = _outline(type(learner), bird.rules)
    needed = [*bird.states, *sorted(named - set(methods) - set(bird.states))]
    values = {name: getattr(learner, name) for name in needed if _is_data(learner, name)}
    streams = {name: value._stream for name, value in values.items() if isinstance(value, Draws)}
    values = {name: _widened(value, name in stored) for name, value in values.items()}
    functions = _reached(list(methods.values()))
    # Numba takes globals for constants, so a change to one needs new code.
    key = (
        tuple(functions),
        tuple((name, _kind(value)) for name, value in values.items()),
        (bird.heard.error.ndim, tuple(bird.rules), tuple(bird.states)),
        str([_variables.texts(_frozen(one)) for one in functions]),
    )
    with _compiling:
        if key not in _programs:
            if len(_programs) > MOST_KEPT:
                _programs.clear()
            try:
                _programs[key] = _compile(bird, methods, values, stored, _powers.real)
            except ValueError:
                # A power may be needed as a whole number, such as an index.
                _programs[key] = _compile(bird, methods, values, stored, _powers.whole)
        program = _programs[key]
    rules = _machine.RULES(program.entry.address, len(bird.rules), java_list(streams.values()))
    block = np.frombuffer(memoryview(rules.memory()), dtype=np.float64)
    for number, name in enumerate(streams):
        values[name] = (block[_machine.HANDLE + number * _machine.STREAM:][: _machine.STREAM], number)
    values = {**copy.deepcopy(program.later), **values}
    views = [view.reshape(view.shape or 1) for view in bird.states.values()]
    heard = (bird.heard.error, bird.heard.penalty, bird.heard._means)
    made = program.make(block, bird.memory, bird.song, *heard, *views, *(values[name] for name in program.fields))
    plain = [name for name in program.fields if name not in streams]
    # This function keeps the compiled bird and its code alive for as long as Java may call them.
    return rules, lambda: dict(zip(plain, program.read(made), strict=False))


def _is_data(learner: object, name: str) -> bool:
    return hasattr(learner, name) and not callable(getattr(learner, name)) and not name.startswith("__")


def _outline(kind: type, rules: list[tuple[str, bool]]) -> tuple[dict[str, Any], set[str], set[str]]:
    """The methods that some rules lead to, all the names in them, and the attributes that they assign."""
    methods: dict[str, Any] = {}
    every, named, stored = _variables.methods(kind), {name for name, _ in rules}, set()
    while more := sorted(named & set(every) - set(methods)):
        for name in more:
            methods[name] = every[name]
            for code in _variables.codes(every[name]):
                named.update(code.co_names)
                stored.update(_assigned(code))
    return methods, named, stored


@functools.cache
def _assigned(code: types.CodeType) -> set[str]:
    return {step.argval for step in dis.get_instructions(code) if step.opname == "STORE_ATTR"}


def _widened(value: Any, is_assigned: bool) -> Any:
    """An attribute has one type, and one for whole numbers would silently cut a fraction off."""
    if isinstance(value, list) and value and all(isinstance(part, int | float) for part in value):
        raise ValueError("a compiled learner's attribute cannot be a list, since + and * differ; use np.array")
    return float(value) if is_assigned and isinstance(value, int | np.number | np.bool_) else value


def _kind(value: object) -> Any:
    if isinstance(value, Draws):
        return _machine.Draws.class_type.instance_type
    try:
        return numba.typeof(value)
    except (ValueError, NumbaError):
        raise ValueError(f"a compiled learner's rules cannot use an attribute of the type {type(value)}") from None


def _plain(value: Any) -> Any:
    return getattr(value, "py_func", getattr(value, "fget", value))


def _constants(function: Any) -> dict[str, object]:
    """The globals and the variables of enclosing functions that a function names."""
    names = {name for code in _variables.codes(function) for name in code.co_names}
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    found = {name: function.__globals__[name] for name in sorted(names) if name in function.__globals__}
    return {**found, **{name: cell.cell_contents for name, cell in cells}}


def _frozen(function: Any) -> dict[str, object]:
    """All that Numba would take for a constant in a function."""
    constants = _constants(function)
    return {**constants, **dict(_variables.in_modules(function, constants)), "": function.__defaults__}


def _is_helper(value: object) -> bool:
    """Whether it is a function of the user's, and not one that Numba knows."""
    own = _plain(value)
    return inspect.isfunction(own) and own.__module__.partition(".")[0] not in ("numpy", "numba", "scipy", "random")


def _reached(methods: list[Any]) -> list[Any]:
    found = [_plain(method) for method in methods]
    for function in found:
        found += [one for one in map(_plain, filter(_is_helper, _constants(function).values())) if one not in found]
    return found


def _with_compiled_helpers(function: Any, done: dict[Any, Any], power: Any) -> Any:
    """A copy of a function that calls compiled copies of its helpers, so that they check their indices too."""
    scope = {"pow": power, **function.__globals__, _powers.NAME: power}
    cells = [types.CellType() for _ in function.__code__.co_freevars]
    twin = types.FunctionType(function.__code__, scope, function.__name__, function.__defaults__, tuple(cells))
    done[function] = numba.njit(twin)
    for name, value in _constants(function).items():
        if _is_helper(value):
            if _plain(value) not in done:
                _with_compiled_helpers(_plain(value), done, power)
            value = done[_plain(value)]
        scope[name] = value
    for name, cell in zip(function.__code__.co_freevars, cells, strict=True):
        cell.cell_contents = scope[name]
    return twin


class _AnyDraws:
    """Stands in for a stream in a trial, which must use up none of the bird's numbers."""

    def normal(self, count: int | None = None) -> Any:
        return 0.5 if count is None else np.full(count, 0.5)

    uniform = normal


def _later(bird: "Bird", stored: set[str]) -> dict[str, object]:
    """The attributes that the rules add. One rendition of a copy in Python shows their types."""
    trial = copy.copy(bird.bird)
    for name, value in vars(bird.bird).items():
        is_array = isinstance(value, np.ndarray)
        setattr(trial, name, _AnyDraws() if isinstance(value, Draws) else value.copy() if is_array else value)
    heard = Heard(np.ones_like(bird.heard.error), np.ones_like(bird.heard.penalty), np.ones_like(bird.heard._means))
    for name, listens in bird.rules if stored - set(vars(trial)) else []:
        getattr(trial, name)(*([heard] if listens else []))
    added = {name: value for name, value in vars(trial).items() if name in stored and not hasattr(bird.bird, name)}
    # To read one before it is set is an error in Python, and here gives no number.
    return {name: np.multiply(value, np.nan) for name, value in added.items()}


def _class(name: str, fields: Mapping[str, Any], methods: Mapping[str, Any]) -> Any:
    scope: dict[str, Any] = {}
    exec(f"def start(own_, {', '.join(fields)}):\n    pass" + "".join(f"\n    own_.{f} = {f}" for f in fields), scope)
    return jitclass(type(name, (), {**methods, "__init__": scope["start"]}), list(fields.items()))


def _source(bird: "Bird", fields: list[str], streams: list[str]) -> str:
    """The code around the rules: it builds a bird, reads its attributes, and does what ForeignBird asks."""
    views = [f"view{k}_" for k in range(len(bird.states))]
    shared = [(name, f"own.view{k}_", view.ndim) for k, (name, view) in enumerate(bird.states.items())]
    given = ", ".join(f"Draws_({name}[0], {name}[1])" if name in streams else name for name in fields)
    lines = [
        f"def make(block_, memory_, song_, error_, penalty_, means_, {', '.join(views + fields)}):",
        f"    heard_ = Heard_(error_, penalty_, {'means_' if bird.heard.error.ndim > 1 else '0.0'})",
        f"    own_ = Own_(Bird_({given}), heard_, memory_, song_, means_, {', '.join(views)})",
        "    stash_(block_, own_)",
        "    return own_",
        "def read(own):",
        f"    return ({''.join(f'own.bird.{name}, ' for name in fields if name not in streams)}None,)",
        "def act(own, what):",
        "    bird, heard = own.bird, own.heard",
        f"    heard.mean_error = own.means{'.copy()' if bird.heard.error.ndim > 1 else '[0]'}",
        *(["    bird.age = own.memory[0]"] if bird.tells_age and "age" in fields else []),
        "    if what % 2:",
        "        pass",
        *(f"        bird.{name} = {view}{'.copy()' if rank else '[0]'}" for name, view, rank in shared),
    ]
    for number, (name, listens) in enumerate(bird.rules):
        call = f"bird.{name}({'heard' if listens else ''})"
        lines += [f"    if what // 2 == {number}:", f"        {f'put(own.song, {call})' if name == 'sing' else call}"]
    lines += [f"    put({view}, bird.{name})" for name, view, _ in shared]
    lines += ["def entry(block):", "    own = fetch(block)", "    try:"]
    lines += [f"        act(own, int(block[{_machine.HANDLE - 1}]))"]
    return "\n".join([*lines, "    except Exception:", "        return 1", "    return 0"])


def _compile(
    bird: "Bird", methods: Mapping[str, Any], values: Mapping[str, Any], stored: set[str], power: Any
) -> _Program:
    later = _later(bird, stored)
    kinds = {name: _kind(value) for name, value in {**values, **later}.items()}
    done: dict[Any, Any] = {}
    twins = {name: _with_compiled_helpers(_plain(method), done, power) for name, method in methods.items()}
    twins = {name: property(one) if isinstance(methods[name], property) else one for name, one in twins.items()}
    vector, error = numba.float64[::1], numba.typeof(bird.heard.error)
    scope = {"Bird_": _class(type(bird.bird).__name__, kinds, twins), "Draws_": _machine.Draws}
    mean = vector if error.ndim > 1 else numba.float64
    scope["Heard_"] = _class("Heard", {"error": error, "penalty": vector, "mean_error": mean}, {})
    parts = {part: scope[part.title() + "_"].class_type.instance_type for part in ("bird", "heard")}
    views = {f"view{k}_": numba.typeof(view.reshape(view.shape or 1)) for k, view in enumerate(bird.states.values())}
    blocks = {"memory": vector, "song": numba.typeof(bird.song), "means": vector}
    scope["Own_"] = _class("Own", {**parts, **blocks, **views}, {})
    own = scope["Own_"].class_type.instance_type
    scope.update(put=_machine.put, stash_=_machine.stash, fetch=_machine.fetcher(own))
    streams = [name for name, value in values.items() if isinstance(value, Draws)]
    exec(_source(bird, list(kinds), streams), scope)
    checked, numba.config.BOUNDSCHECK = numba.config.BOUNDSCHECK, 1
    try:
        scope["act"] = numba.njit(numba.void(own, numba.int64))(scope["act"])
        entry = numba.cfunc(numba.int32(numba.types.CPointer(numba.float64)))(scope["entry"])
    except (NumbaError, UnsupportedBytecodeError) as failure:
        raise ValueError(_explained(str(failure), list(done))) from None
    finally:
        numba.config.BOUNDSCHECK = checked
    return _Program(tuple(kinds), later, numba.njit(scope["make"]), numba.njit(scope["read"]), entry)


def _explained(message: str, functions: list[Any]) -> str:
    """The user's line and the cause, from the pages that Numba writes."""
    text = re.sub(r"\x1b\[[\d;]*m", "", message)
    # Numba gives some paths whole, and others from the working folder.
    paths = [one.__code__.co_filename for one in functions]
    files = {name: path for path in paths for name in (path, os.path.relpath(path))}
    named = re.findall(rf"[\" ]({'|'.join(map(re.escape, files))})(?: \(|\", line )(\d+)", text)
    places = [(files[name], line) for name, line in named] or _with_blocks(functions)
    filler = re.compile(r"\s*(Failed in|- Resolution failure|During:|Pass |$)")
    cause = next((line.strip() for line in text.splitlines() if not filler.match(line)), text)
    place = "".join(f"{path}:{line}: " for path, line in places[:1])
    return f"{place}Numba cannot compile this: {cause.partition('. Raised from')[0][:300]}"


def _with_blocks(functions: list[Any]) -> list[tuple[str, int]]:
    """Numba refuses `with ... as` without saying where."""
    return [
        (one.__code__.co_filename, step.positions.lineno)
        for one in functions
        for step in dis.get_instructions(one)
        if step.opname == "WITH_EXCEPT_START" and step.positions and step.positions.lineno
    ]
