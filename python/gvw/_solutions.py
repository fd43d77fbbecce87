"""What is asked of the solver, and its answer."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from typing import TYPE_CHECKING, Any

from ._arguments import optional_natural
from ._errors import InputError
from ._libraries import is_sage
from ._pickling import reduced
from ._rings import Ring

if TYPE_CHECKING:
    from ._gvw import _Answer, _Request

USUAL_DIGITS = 15


class Solutions(list[dict[Any, Any]]):
    """A list with a dictionary for each solution.

    `total` is the number of solutions, or None if the search stopped at the first few. Over QQ,
    `complex_total` is the number of distinct complex ones. `summary` says both in words.
    """

    def __init__(
        self,
        points: Iterable[dict[Any, Any]],
        total: int | None,
        complex_total: int | None,
        summary: str,
    ) -> None:
        super().__init__(points)
        self.total, self.complex_total, self.summary = total, complex_total, summary

    def __repr__(self) -> str:
        # Without this an empty list over QQ would pass for a system with no solution at all.
        is_whole = self.total == len(self) and self.complex_total in (None, self.total)
        return super().__repr__() + ("" if is_whole else f"  # {self.summary}")

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(Solutions, list(self), self.total, self.complex_total, self.summary)

    @staticmethod
    def _restore(*state: Any) -> Solutions:
        return Solutions(*state)


def request(first: int | None, count: bool, real: bool, digits: int | None) -> _Request:
    if first is not None and (count or real):
        raise InputError("first goes with neither count nor real")
    if digits is not None and not real:
        raise InputError("digits goes with real=True")
    if real and digits is None:
        digits = USUAL_DIGITS
    return optional_natural("digits", digits), optional_natural("first", first), bool(count)


def solutions(answer: _Answer, ring: Ring, origin: Any, digits: int | None) -> Solutions:
    """In the terms of the library that the system came from."""
    points: list[list[Any]] = [ring._values(point) for point in answer[0]]
    if digits is not None:
        context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
        points = [
            [context.divide(Decimal(value.numerator), value.denominator) for value in point]
            for point in points
        ]
    keys: Iterable[Any] = ring.variables
    if is_sage(origin):
        from . import _sage

        keys, points = origin.gens(), _sage.export_points(points, origin, digits)
    elif origin is not None:
        from . import _sympy

        keys, points = origin[: len(ring.variables)], _sympy.export_points(points, origin, digits)
    return Solutions((dict(zip(keys, point, strict=True)) for point in points), *answer[1:])
