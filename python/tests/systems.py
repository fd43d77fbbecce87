"""Random systems as plain terms, from which each library builds its own polynomials."""

from itertools import product
from random import Random

Terms = dict[tuple[int, ...], int]


def random_terms(random: Random, variables: int, degree: int = 2, length: int = 4) -> Terms:
    monomials = [it for it in product(range(degree + 1), repeat=variables) if sum(it) <= degree]
    return {it: random.choice([-5, -3, -1, 1, 2, 3]) for it in random.sample(monomials, length)}


def random_system(seed: int, variables: int = 3) -> list[Terms]:
    random = Random(seed)
    return [random_terms(random, variables) for _ in range(random.randint(2, variables))]


def endless_text() -> str:
    """Dense quadratics whose basis no machine will finish."""
    random, names = Random(1), [f"x{place}" for place in range(40)]
    monomials = [f"{a}*{b}" for a in names for b in names if a <= b] + names
    rows = (" + ".join(f"{random.randrange(1, 31)}*{it}" for it in monomials) for _ in names)
    return f"{', '.join(names)}\n31\n" + ",\n".join(rows)
