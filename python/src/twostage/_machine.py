"""What a compiled learner works with, in the form that Numba compiles."""

import ctypes
from typing import Any

import numba
import numpy as np
from numba.core import cgutils
from numba.experimental import jitclass
from numba.extending import intrinsic, overload

from twostage._java import java

RULES = java("internal.hosting.CompiledRules")
HANDLE, WINDOW, STREAM = int(RULES.HANDLE), int(RULES.WINDOW), int(RULES.STREAM)
_refill = ctypes.CFUNCTYPE(None, ctypes.c_int)(int(RULES.refill()))


def _copy(typing: Any, into: Any, source: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        to, start = (context.make_array(into)(context, builder, one) for one in arguments)
        cgutils.raw_memmove(builder, to.data, start.data, to.nitems, to.itemsize)

    return (numba.types.void(into, source), emit) if into == source and into.layout == "C" else None


#: Copies between contiguous arrays of one type and size. A loop would check each index, as a user's loops must.
copy: Any = intrinsic(_copy)


class _Draws:
    """Reads one stream's windows, as CompiledRules lays them out."""

    def __init__(self, block: Any, number: int) -> None:
        self.block, self.number = block, number

    def take(self, kind: int) -> Any:
        block, at = self.block, 1 + kind * (2 + WINDOW)
        if not block[at] <= block[0] < block[at + 1]:
            _refill(2 * self.number + kind)
        block[0] += 1
        return block[at + 1 + int(block[0] - block[at])]

    def several(self, kind: int, count: int) -> Any:
        block, at = self.block, 1 + kind * (2 + WINDOW)
        drawn, done = np.empty(count), 0
        while done < count:
            if not block[at] <= block[0] < block[at + 1]:
                _refill(2 * self.number + kind)
            first, more = at + 2 + int(block[0] - block[at]), min(count - done, int(block[at + 1] - block[0]))
            copy(drawn[done:done + more], block[first:first + more])
            block[0] += more
            done += more
        return drawn

    def normal(self, count: int | None = None) -> Any:
        return _draw(self, 0, count)

    def uniform(self, count: int | None = None) -> Any:
        return _draw(self, 1, count)


def _draw(draws: Any, kind: int, count: Any) -> Any:
    """One number, or an array of them. Compiled code has one type of result, so the count's type picks the code."""


def _picked(draws: Any, kind: Any, count: Any) -> Any:
    if isinstance(count, numba.types.Integer):
        return lambda draws, kind, count: draws.several(kind, count)
    is_one = count is None or isinstance(count, numba.types.NoneType | numba.types.Omitted)
    return (lambda draws, kind, count: draws.take(kind)) if is_one else None


overload(_draw, strict=False)(_picked)


Draws: Any = jitclass(_Draws, [("block", numba.float64[::1]), ("number", numba.int64)])


def put(shared: Any, value: Any) -> None:
    """Copies a number or an array of the same shape into the block. NumPy would stretch any other."""


def _put(shared: Any, value: Any) -> Any:
    def number(shared: Any, value: Any) -> None:
        shared.fill(value)

    def array(shared: Any, value: Any) -> None:
        if value.shape != shared.shape:
            raise ValueError
        copy(shared, value)

    def converted(shared: Any, value: Any) -> None:
        if value.shape != shared.shape:
            raise ValueError
        shared[:] = value

    def other(shared: Any, value: Any) -> None:
        raise ValueError

    implementation = other
    if isinstance(value, numba.types.Float | numba.types.Integer):
        implementation = number
    elif isinstance(value, numba.types.Array) and value.ndim == shared.ndim:
        implementation = array if value == shared else converted
    return implementation


overload(put, strict=False)(_put)


def _stash(typing: Any, block: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(block)(context, builder, arguments[0]).data
        builder.store(arguments[1], builder.bitcast(data, arguments[1].type.as_pointer()))

    return numba.types.void(block, value), emit


#: Leaves a handle of an object at the start of a block. Python must keep the object alive.
stash: Any = intrinsic(_stash)


def fetcher(kind: Any) -> Any:
    """What gives that object back, for a pointer to the block."""

    def fetch(typing: Any, pointer: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            value = builder.load(builder.bitcast(arguments[0], context.get_value_type(kind).as_pointer()))
            context.nrt.incref(builder, kind, value)
            return value

        return kind(pointer), emit

    return intrinsic(fetch)
