"""Gives ** its meaning in Python. In Numba, 2 ** -4 is the whole number 0, and 10 ** 19 overflows."""

import operator
from typing import Any

import numba
from numba.core import ir, rewrites
from numba.extending import overload

#: The global that holds a function's own power. Functions without it stay as Numba compiles them.
NAME = "twostage_power_"


def real(base: Any, exponent: Any) -> Any:
    """A power that is a float if both are whole numbers."""


def whole(base: Any, exponent: Any) -> Any:
    """A power that is whole if both are, and raises an exception where that would be wrong."""


def _are_whole(*kinds: Any) -> bool:
    return all(isinstance(kind, numba.types.Integer | numba.types.Boolean) for kind in kinds)


def _real(base: Any, exponent: Any) -> Any:
    if _are_whole(base, exponent):
        return lambda base, exponent: float(base) ** exponent
    return lambda base, exponent: base**exponent


def _whole(base: Any, exponent: Any) -> Any:
    def checked(base: Any, exponent: Any) -> Any:
        if exponent < 0 or abs(float(base)) ** exponent >= 2.0**63:
            raise OverflowError
        return base**exponent

    return checked if _are_whole(base, exponent) else lambda base, exponent: base**exponent


overload(real, strict=False)(_real)
overload(whole, strict=False)(_whole)


def _is_power(value: Any) -> bool:
    return isinstance(value, ir.Expr) and value.op == "binop" and value.fn is operator.pow


class _OwnPowers(rewrites.Rewrite):  # type: ignore[misc]
    """Turns each ** of a learner's function into a call of its own power."""

    def match(self, function: Any, block: Any, typemap: Any, calltypes: Any) -> bool:
        self.power, self.block = function.func_id.func.__globals__.get(NAME), block
        self.found = [one for one in block.find_insts(ir.Assign) if _is_power(one.value)]
        return self.power is not None and bool(self.found)

    def apply(self) -> Any:
        for one in self.found:
            called = self.block.scope.make_temp(one.loc)
            lookup = ir.Assign(ir.Global(NAME, self.power, one.loc), called, one.loc)
            self.block.body.insert(self.block.body.index(one), lookup)
            one.value = ir.Expr.call(called, (one.value.lhs, one.value.rhs), (), one.loc)
        return self.block


rewrites.register_rewrite("before-inference")(_OwnPowers)
