"""From whatever a caller gives as a system to a ring and its polynomials."""

from collections.abc import Iterable
from typing import Any

from ._arguments import exact_number, wrong_type
from ._errors import InputError, WrongTypeError
from ._libraries import is_instance, is_sage, is_sympy
from ._rings import Polynomial, Ring


def listed(system: Any) -> list[Any]:
    """The items of a collection, or a lone polynomial as a list."""
    if isinstance(system, str | bytes):
        raise WrongTypeError("expected a list of polynomials; gvw.parse and gvw.load read text")
    if is_instance(system, "sage.rings.ideal", "Ideal_generic"):
        return list(system.gens())
    if is_instance(system, "sympy", "GroebnerBasis"):
        # Its expressions would have lost the modulus.
        return list(system.polys)
    # A Sage polynomial iterates over its terms.
    if is_instance(system, "sage.structure.element", "RingElement"):
        return [system]
    is_collection = isinstance(system, Iterable) or is_instance(system, "sympy", "MatrixBase")
    return list(system) if is_collection else [system]


def ring_of(
    items: list[Any], order: str | None, field: str | None, variables: Any
) -> tuple[Ring, Any]:
    """The ring that the items imply, and their origin: SymPy's symbols, Sage's ring, or None."""
    own = next((item for item in items if isinstance(item, Polynomial)), None)
    others = [item for item in items if exact_number(item) is None]
    if own is None and (any(map(is_sympy, items)) or (variables is not None and not others)):
        from . import _sympy

        return _sympy.ring_of(items, order or "grevlex", field, variables)
    if field is not None or variables is not None:
        raise InputError("field and variables are for SymPy expressions; others have a ring")
    if own is not None:
        return own.ring if order is None else own.ring.with_order(order), None
    if any(map(is_sage, others)):
        from . import _sage

        parent = _sage.common_ring(items)
        return _sage.ring_of(parent, order), parent
    if others:
        raise wrong_type("a polynomial of gvw, SymPy or Sage", others[0])
    raise InputError("no polynomial tells the ring; use gvw.Ideal(polynomials, ring)")
