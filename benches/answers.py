"""Checks on a printed basis that share no code with gvw."""

import re
from collections import Counter
from fractions import Fraction

Monomial = frozenset[tuple[str, int]]
# Terms in printed order, so that the leading one is the first.
Polynomial = dict[Monomial, Fraction]


def parse(text: str) -> list[Polynomial]:
    """Reads polynomials that are separated by commas or line ends."""
    text = re.sub(r"(?m)^#.*|[][: ]", "", text)
    return [parse_polynomial(line) for line in re.split(r"[,\n]+", text) if line]


def parse_polynomial(text: str) -> Polynomial:
    terms: Polynomial = {}
    for sign, term in re.findall(r"([+-]?)([^+-]+)", text):
        coefficient = Fraction(f"{sign}1")
        powers: Counter[str] = Counter()
        for factor in term.split("*"):
            name, _, exponent = factor.partition("^")
            if name[0].isdigit():
                coefficient *= Fraction(name)
            else:
                powers[name] += int(exponent or 1)
        terms[frozenset(powers.items())] = coefficient
    return terms


def canonical(basis: list[Polynomial], prime: int, boolean: bool) -> set[frozenset[object]]:
    """Monic polynomials, without the field equations of a Boolean system."""

    def monic(polynomial: Polynomial) -> frozenset[object]:
        lead = next(iter(polynomial.values()))
        if not prime:
            return frozenset((m, c / lead) for m, c in polynomial.items())
        inverse = pow(int(lead), -1, prime)
        return frozenset((m, int(c) * inverse % prime) for m, c in polynomial.items())

    def has_square(polynomial: Polynomial) -> bool:
        return any(exponent > 1 for monomial in polynomial for _, exponent in monomial)

    return {monic(p) for p in basis if not (boolean and has_square(p))}


def boolean_zeros(system: list[Polynomial], names: list[str]) -> set[frozenset[str]]:
    """Each zero as its true variables. Quick for a basis, whose last variables are settled first."""
    place = {name: number for number, name in enumerate(names)}
    decided_by: dict[int, list[Polynomial]] = {}
    for polynomial in system:
        places = (place[name] for monomial in polynomial for name, _ in monomial)
        decided_by.setdefault(min(places, default=0), []).append(polynomial)
    points: set[frozenset[str]] = {frozenset()}
    for number in reversed(range(len(names))):
        points |= {point | {names[number]} for point in points}
        points = {point for point in points if is_zero_of(decided_by.get(number, []), point)}
    return points


def is_zero_of(system: list[Polynomial], point: frozenset[str]) -> bool:
    return all(
        sum(all(name in point for name, _ in monomial) for monomial in polynomial) % 2 == 0
        for polynomial in system
    )
