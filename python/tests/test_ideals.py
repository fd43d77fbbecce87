"""Bases, operations and solutions, against SymPy, exhaustive search and multiplying out."""

from collections.abc import Callable, Sequence
from decimal import Decimal, localcontext
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

import pytest
import sympy
from systems import Terms, random_system

import gvw

R = gvw.Ring("QQ", "x y z")
x, y, z = R.gens()


def sympy_basis(system: list[Terms], prime: int, order: str) -> set[frozenset[Any]]:
    domain = sympy.GF(prime, symmetric=False) if prime else sympy.QQ
    polys = [sympy.Poly.from_dict(dict(f), *sympy.symbols("x y z"), domain=domain) for f in system]
    basis = sympy.groebner(polys, order=order, domain=domain).polys
    monic = (f.quo_ground(f.LC(order=order)) for f in basis)
    return {frozenset((it, str(c % prime if prime else c)) for it, c in f.terms()) for f in monic}


def as_terms(basis: gvw.Basis) -> set[frozenset[Any]]:
    return {frozenset((powers, str(value)) for powers, value in f.terms()) for f in basis}


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("prime", [0, 2, 31, 2**89 - 1])
def test_bases_agree_with_sympy(prime: int, order: str) -> None:
    ring = gvw.Ring(f"GF({prime})" if prime else "QQ", "x y z")
    for seed in range(5):
        system = random_system(seed)
        expected, ours = sympy_basis(system, prime, order), list(map(ring.from_terms, system))
        assert as_terms(gvw.groebner(ours, order=order)) == expected
        assert as_terms(gvw.mgvw(ours, order=order, verify=True)) == expected
        assert as_terms(gvw.gvw(ours, order=order, engine="pairs", threads=1)) == expected


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
def test_boolean_bases_agree_with_sympy(order: str) -> None:
    equations: list[Terms] = [
        {(2, 0, 0): 1, (1, 0, 0): 1},
        {(0, 2, 0): 1, (0, 1, 0): 1},
        {(0, 0, 2): 1, (0, 0, 1): 1},
    ]
    ring = gvw.Ring("Boolean", "x y z", order)
    for system in map(random_system, range(10)):
        expected = sympy_basis(system + equations, 2, order)
        square_free = {f for f in expected if all(2 not in powers for powers, _ in f)}
        assert as_terms(gvw.groebner(map(ring.from_terms, system))) == square_free


@pytest.mark.parametrize(("field", "prime"), [("Boolean", 2), ("GF(2)", 2), ("GF(7)", 7)])
def test_solutions_are_those_of_an_exhaustive_search(field: str, prime: int) -> None:
    def vanishes(f: Terms, point: Sequence[int]) -> bool:
        return sum(c * prod(map(pow, point, powers)) for powers, c in f.items()) % prime == 0

    ring = gvw.Ring(field, "x y z", "lex")
    for system in map(random_system, range(10)):
        points = product(range(prime), repeat=3)
        kept = (point for point in points if all(vanishes(f, point) for f in system))
        expected = [dict(zip("xyz", point, strict=True)) for point in kept]
        ideal = gvw.Ideal(map(ring.from_terms, system))
        assert gvw.solve(ideal) == gvw.solve(ideal.groebner()) == expected
        assert gvw.solve(ideal.groebner(), guess=1) == expected
        assert gvw.solve(list(ideal), count=True) == len(expected)
        first = gvw.solve(ideal, first=1)
        assert len(first) == min(1, len(expected)) and all(it in expected for it in first)


def test_solutions_in_a_binary_field_can_be_put_back() -> None:
    ring = gvw.Ring("GF(16)", "x y")
    system = [ring("x^5 + 1"), ring("x*y + a")]
    found = gvw.solve(system)
    assert len({point["x"].bits() for point in found}) == found.total == 5
    assert all(f.subs(point) == 0 for f in system for point in found)


def test_real_solutions_have_their_digits() -> None:
    system = [x**2 - 2, y, z - x / 10**30]
    with localcontext() as context:
        context.prec = 50
        root = Decimal(2).sqrt()
        assert gvw.solve(system, real=True, digits=50)[1] == {"x": root, "y": 0, "z": root / 10**30}
    assert gvw.solve(system, real=True, count=True) == 2
    assert repr(gvw.solve(system)).startswith("[]  # no rational solution; 2 distinct complex")


def test_operations_on_monomial_ideals_give_what_is_known() -> None:
    ideal = gvw.Ideal([x**2 * y, y**3])
    assert ideal.intersect([x * z]) == [x**2 * y * z, x * y**3 * z]
    assert ideal.quotient(x) == [x * y, y**3]
    assert ideal.saturate(gvw.Ideal([x])) == [y]
    assert ideal.eliminate(["x", z]) == [y**3]
    assert (ideal**2).same_ideal(ideal * ideal) and not ideal.same_ideal(ideal**2)
    assert ideal.radical_contains(y) and y not in ideal and not ideal.radical_contains(x)
    finite = ideal + [x**3, z]
    assert finite.radical() == [z, y, x]
    assert finite.standard_monomials() == [1, y, x, y**2, x * y, x**2, x * y**2]
    assert finite.standard_monomials(1) == [1, y, x]
    assert (finite.degree(), finite.hilbert_numerator()) == (7, [1, 2, 3, 1])
    assert [it.dimension() for it in (gvw.Ideal([], R), ideal, finite, ideal + 1)] == [3, 2, 0, -1]


def test_cofactors_and_syzygies_multiply_out() -> None:
    for ideal in (gvw.Ideal([x**2 - y, x * y - 1]), gvw.groebner([x**2 - y, x * y - 1])):
        rows = [ideal.lift(y**3 - 1), *ideal.syzygies()]
        sums = [sum(c * f for c, f in zip(row, ideal, strict=True)) for row in rows]
        assert sums[0] == y**3 - 1 and set(sums[1:]) == {0} and all(map(any, rows))


def test_a_partial_basis_says_so_and_answers_nothing() -> None:
    ideal = gvw.parse("x1*x2 + x3")
    partial = ideal.groebner(degree_bound=2)
    assert partial.is_partial and repr(partial).endswith("# partial")
    questions: list[Callable[[gvw.Basis], object]] = [
        gvw.solve,
        gvw.groebner,
        gvw.Ideal,
        gvw.Basis.degree,
        lambda it: it.eliminate("x1"),
    ]
    for question in questions:
        with pytest.raises(gvw.InputError, match="partial"):
            question(partial)
    assert ideal.degree() == 4


def test_reading_takes_the_flags_and_shows_the_place_of_a_fault(tmp_path: Path) -> None:
    path = tmp_path / "system.ms"
    path.write_text("x, y\n2\nx*y + 1")
    assert repr(gvw.load(path, order="lex", format="msolve").ring) == "GF(2)[x, y] order lex"
    assert gvw.load(str(path), boolean=True).degree() == 1
    path.write_text("x, y\n2\nx*y + * 1")
    with pytest.raises(gvw.ParseError, match="system.ms:3:"):
        gvw.load(path)
    with pytest.raises(gvw.FileError, match="absent"):
        gvw.load(tmp_path / "absent")


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: gvw.groebner([]), gvw.InputError),
        (lambda: gvw.groebner("x + y"), gvw.WrongTypeError),
        (lambda: gvw.groebner([None]), gvw.WrongTypeError),
        (lambda: gvw.groebner([x, 0.5]), gvw.WrongTypeError),
        (lambda: gvw.groebner([x, gvw.Ring("GF(7)", "x y z")("y")]), gvw.RingMismatchError),
        (lambda: gvw.groebner([x], field="GF(7)"), gvw.InputError),
        (lambda: gvw.groebner([x], speed="high"), gvw.InputError),
        (lambda: gvw.groebner([x], threads=0), gvw.InputError),
        (lambda: gvw.groebner([x], progress=True), gvw.WrongTypeError),
        (lambda: gvw.mgvw([x], algorithm="gvw"), gvw.InputError),
        (lambda: gvw.solve([x]), gvw.UnsupportedError),
        (lambda: gvw.solve([x], count=True), gvw.UnsupportedError),
        (lambda: gvw.solve([x, y, z], first=0), gvw.InputError),
        (lambda: gvw.solve([x, y, z], first=1, count=True), gvw.InputError),
        (lambda: gvw.solve([x, y, z], digits=3), gvw.InputError),
        (lambda: gvw.solve([x, y, z], real=True, guess=1), gvw.InputError),
        (lambda: gvw.solve(gvw.Ring("QQ(a)", "x")("x")), gvw.UnsupportedError),
        (lambda: gvw.Ideal([x]).lift(y), gvw.InputError),
        (lambda: gvw.Ideal([x]).intersect(gvw.parse("x1")), gvw.RingMismatchError),
    ],
)
def test_bad_input(call: Callable[[], object], error: type[Exception]) -> None:
    with pytest.raises(error):
        call()
