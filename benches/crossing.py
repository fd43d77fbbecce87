#!/usr/bin/env python3
"""Times a large system's way between Python and gvw, as terms and as text.

It needs the package, built for release: pip install ./python

The terms start and end as Python objects. The text starts and ends as one string, so the last two
rows add what it costs Python to write that string from its terms and to take it apart again.
"""

import argparse
import pickle
import time
from collections.abc import Callable
from itertools import combinations_with_replacement
from random import Random
from typing import Any, TypeVar

import gvw

Result = TypeVar("Result")
Terms = list[tuple[Any, Any]]


def timed(what: str, work: Callable[[], Result]) -> Result:
    started = time.perf_counter()
    result = work()
    print(f"{what:<32}{time.perf_counter() - started:7.2f} s", flush=True)
    return result


def written(terms: Terms) -> str:
    return " + ".join(
        f"{value}*" + "*".join(f"x{place}^{exponent}" for place, exponent in powers)
        for powers, value in terms
    )


def taken_apart(text: str) -> Terms:
    terms = []
    for term in text.replace(" - ", " + -").split(" + "):
        value, powers = -1 if term[0] == "-" else 1, []
        for factor in term.lstrip("-").split("*"):
            if factor[0] == "x":
                place, _, exponent = factor[1:].partition("^")
                powers.append((int(place), int(exponent or 1)))
            else:
                value *= int(factor)
        terms.append((tuple(powers), value))
    return terms


def quadratics(prime: int, variables: int, megabytes: float) -> list[Terms]:
    """Dense random forms, as many as gvw prints in about that much text."""
    random, pairs = Random(1), combinations_with_replacement(range(variables), 2)
    monomials = [((a, 2),) if a == b else ((a, 1), (b, 1)) for a, b in pairs]

    def form() -> Terms:
        return [(monomial, random.randrange(1, prime)) for monomial in monomials]

    length = len(str(ring_of(prime, variables).from_terms(form(), sparse=True)))
    return [form() for _ in range(max(1, round(megabytes * 1e6 / length)))]


def ring_of(prime: int, variables: int) -> gvw.Ring:
    return gvw.Ring(f"GF({prime})", [f"x{place}" for place in range(variables)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=float, default=50)
    parser.add_argument("--variables", type=int, default=100)
    parser.add_argument("--prime", type=int, default=32003)
    arguments = parser.parse_args()
    ring = ring_of(arguments.prime, arguments.variables)
    system = quadratics(arguments.prime, arguments.variables, arguments.megabytes)

    ours = timed("terms in", lambda: [ring.from_terms(f, sparse=True) for f in system])
    back = timed("terms out", lambda: [f.terms(sparse=True) for f in ours])
    assert all(dict(f) == dict(g) for f, g in zip(system, back, strict=True))
    del back
    stored = timed("pickle out", lambda: pickle.dumps(ours))
    assert timed("pickle in", lambda: pickle.loads(stored)) == ours
    texts = timed("text out", lambda: list(map(str, ours)))
    assert timed("text in", lambda: list(map(ring, texts))) == ours
    assert timed("terms in by way of text", lambda: [ring(written(f)) for f in system]) == ours
    back = timed("terms out by way of text", lambda: [taken_apart(str(f)) for f in ours])
    assert ring.from_terms(back[0], sparse=True) == ours[0]
    print(f"{sum(map(len, system))} terms, {sum(map(len, texts)) / 1e6:.1f} MB as text")


if __name__ == "__main__":
    main()
