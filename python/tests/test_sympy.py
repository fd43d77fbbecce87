"""SymPy's expressions in and out."""

import pickle
from typing import Any

import pytest
import sympy
from systems import random_system

import gvw

a, x, y = sympy.symbols("a x y")


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("names", ["x y z", "b t x", "x10 x2 x1", "alpha x_{1} y'"])
def test_bases_are_sympy_s_own(names: str, order: str) -> None:
    symbols = sympy.symbols(names, real=True)
    for seed in range(3):
        system = [sympy.Poly.from_dict(f, symbols).as_expr() for f in random_system(seed)]
        expected = sympy.groebner(system, order=order, domain="QQ")
        ours = gvw.groebner(system, order=order)
        assert ours.ring.variables == tuple(symbol.name for symbol in expected.gens)
        assert ours.to_sympy() == expected.exprs[::-1]
        assert ours[0].to_sympy(symbols) == expected.exprs[-1]


def test_a_poly_keeps_its_generators_and_its_modulus() -> None:
    system = [sympy.Poly(f, y, x, modulus=7) for f in [3 * x**2 - y, x * y - 2]]
    expected = sympy.groebner(system, order="lex", modulus=7)
    for given in [system, expected]:
        ours = gvw.groebner(given, order="lex")
        assert repr(ours.ring) == "GF(7)[y, x] order lex"
        assert ours.to_sympy() == expected.exprs[::-1]


def test_other_symbols_become_parameters() -> None:
    system = [a * x**2 - y / (a + 1), (x + a) * y - 1]
    expected = sympy.groebner(system, x, y, order="lex", domain="QQ(a)").exprs[::-1]
    for ours in [
        gvw.groebner(system, order="lex", variables="x y"),
        gvw.groebner(system, order="lex", field="QQ(a)"),
        gvw.groebner([sympy.Poly(f, x, y) for f in system], order="lex"),
    ]:
        assert [sympy.cancel(f - g) for f, g in zip(ours.to_sympy(), expected, strict=True)] == [
            0,
            0,
        ]


def test_products_are_multiplied_out() -> None:
    f = (x - y / 3) ** 5 * (2 * x + 1) - sympy.Rational(1, 2)
    assert gvw.Ring("QQ", "y x")(f).to_sympy() == f.expand()
    assert gvw.Ring("GF(4)", "x")((a * x + 1) ** 2).to_sympy() == (a + 1) * x**2 + 1
    assert gvw.groebner([sympy.Eq(x, x), 0], variables=[x]) == []
    assert gvw.groebner([sympy.Eq(x, x + 1), y]) == [1]


def test_solutions_are_sympy_s_own() -> None:
    system = [sympy.Eq(4 * x**2, 1), x * y - 3]
    expected = sympy.solve(system, dict=True)
    assert gvw.solve(system) == gvw.solve(sympy.Matrix([4 * x**2 - 1, x * y - 3])) == expected
    assert gvw.solve(pickle.loads(pickle.dumps(gvw.groebner(system)))) == expected
    assert gvw.solve(x**2 - 2, real=True, digits=30)[1] == {
        x: sympy.Float(str(sympy.sqrt(2).n(30)), 30)
    }
    assert gvw.solve([x * y + 1], field="Boolean") == [{x: 1, y: 1}]
    assert gvw.solve([x**2 + x + 1], field="GF(4)") == [{x: a}, {x: a + 1}]


@pytest.mark.parametrize(
    "item",
    [
        x / 2.0,
        x**2.0,
        1 / x,
        sympy.sqrt(x),
        x**y,
        2**x,
        sympy.sin(x),
        x - sympy.sqrt(2),
        x - sympy.pi,
        x + sympy.I,
        x + sympy.oo,
        x > 0,
        sympy.Ne(x, 0),
        x + sympy.Symbol("x", real=True),
        sympy.Symbol("A", commutative=False) * x,
        sympy.IndexedBase("u")[1] + x,
        sympy.Poly(x + 1, modulus=4),
        sympy.Poly(x + 1, modulus=5),
        sympy.Poly(x + 0.5),
        sympy.Poly(sympy.sin(x)),
    ],
    ids=str,
)
def test_what_is_no_polynomial_over_the_field_is_refused(item: Any) -> None:
    with pytest.raises((gvw.InputError, gvw.WrongTypeError)):
        gvw.groebner([item, sympy.Poly(y, modulus=7) if isinstance(item, sympy.Poly) else y])
