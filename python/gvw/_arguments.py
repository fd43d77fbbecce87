"""Checks on arguments, and the forms in which the native module takes them."""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, TypeAlias

from ._errors import InputError, LimitError, WrongTypeError

Settings: TypeAlias = tuple[list[tuple[str, str]], Callable[[str], object] | None]

MOST_VARIABLES = 1_000_000
# What SymPy and Sage call the same orderings.
ORDER_ALIASES = {"grlex": "deglex", "degrevlex": "grevlex"}


def wrong_type(wanted: str, value: object) -> WrongTypeError:
    return WrongTypeError(f"expected {wanted}, not {type(value).__name__}")


def text(wanted: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(f"{wanted} as a string", value)
    return value


def order_name(order: object) -> str:
    name = text("an ordering", order)
    return ORDER_ALIASES.get(name, name)


def natural(name: str, value: object, bits: int = 32) -> int:
    if not isinstance(value, Integral):
        raise wrong_type(f"an integer for {name}", value)
    if not 0 <= int(value) < 1 << bits:
        raise InputError(f"{name} must be from 0 to 2^{bits} - 1")
    return int(value)


def optional_natural(name: str, value: object) -> int | None:
    return None if value is None else natural(name, value)


def exact_number(value: Any) -> int | Fraction | None:
    """An integer, fraction or decimal of any library as Python's own, and None for all else."""
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        parts: list[Any] = [value.numerator, value.denominator]
        # In Sage these are methods.
        return Fraction(*(int(part() if callable(part) else part) for part in parts))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    return None


def words(options: Mapping[str, object]) -> list[tuple[str, str]]:
    """The options as the language spells them. None leaves one at its default."""
    return [
        (name, str(value).lower() if isinstance(value, bool) else str(value))
        for name, value in options.items()
        if value is not None
    ]


def settings(options: Mapping[str, Any]) -> Settings:
    progress = options.get("progress")
    if progress is not None and not callable(progress):
        raise wrong_type("a function for progress", progress)
    return words({**options, "progress": None}), progress


def variable_names(variables: str | Iterable[str]) -> list[str]:
    """A string is split at commas and spaces, and may hold ranges such as x1..x9."""
    if not isinstance(variables, Iterable):
        raise wrong_type("the names of the variables", variables)
    if not isinstance(variables, str):
        return [text("the name of a variable", name) for name in variables]
    items = re.findall(r"(?:\[[^]]*]|\([^)]*\)|[^\s,])+", re.sub(r"\s*\.\.\s*", "..", variables))
    return [name for item in items for name in (name_range(item) if ".." in item else [item])]


def name_range(item: str) -> list[str]:
    match = re.fullmatch(r"(.*\D)(0|[1-9]\d{0,17})\.\.\1(0|[1-9]\d{0,17})", item, re.ASCII)
    if not match:
        raise InputError(f"a range of variables is one name with two numbers, unlike {item}")
    first, last = int(match[2]), int(match[3])
    if abs(last - first) >= MOST_VARIABLES:
        raise LimitError(f"a ring has at most {MOST_VARIABLES} variables")
    step = 1 if first <= last else -1
    return [f"{match[1]}{number}" for number in range(first, last + step, step)]
