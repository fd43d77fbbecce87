"""Seeded Boolean systems with structure: circuits, ciphers, colourings and the like."""

import itertools
import random
from collections.abc import Callable, Iterable
from functools import reduce

# A polynomial is a set of monomials, and a monomial has one bit for each variable.
Polynomial = frozenset[int]
ZERO: Polynomial = frozenset()
ONE: Polynomial = frozenset([0])


def add(*summands: Polynomial) -> Polynomial:
    return reduce(frozenset.symmetric_difference, summands, ZERO)


def multiply(a: Polynomial, b: Polynomial) -> Polynomial:
    return add(*(frozenset([m | n]) for m in a for n in b))


def product(factors: Iterable[Polynomial]) -> Polynomial:
    return reduce(multiply, factors, ONE)


class System:
    """Equations that a hidden point solves, unless a generator says otherwise."""

    def __init__(self, rng: random.Random) -> None:
        self.rng, self.variables, self.point = rng, 0, 0
        self.equations: list[Polynomial] = []

    def value(self, polynomial: Polynomial) -> Polynomial:
        return ONE if sum(m & ~self.point == 0 for m in polynomial) % 2 else ZERO

    def unknown(self, value: bool | None = None) -> Polynomial:
        self.point |= (self.rng.random() < 0.5 if value is None else value) << self.variables
        self.variables += 1
        return frozenset([1 << (self.variables - 1)])

    def unknowns(self, count: int) -> list[Polynomial]:
        return [self.unknown() for _ in range(count)]

    def gate(self, polynomial: Polynomial) -> Polynomial:
        output = self.unknown(self.value(polynomial) == ONE)
        self.equations.append(add(output, polynomial))
        return output

    def reveal(self, polynomials: Iterable[Polynomial]) -> None:
        self.equations += [add(each, self.value(each)) for each in polynomials]

    def total(self, a: list[Polynomial], b: list[Polynomial]) -> list[Polynomial]:
        bits, carry = [], ZERO
        for x, y in itertools.zip_longest(a, b, fillvalue=ZERO):
            bits.append(self.gate(add(x, y, carry)))
            carry = self.gate(add(multiply(x, y), multiply(carry, add(x, y))))
        return [*bits, carry]

    def text(self) -> str:
        """In msolve's format, with the variables in the order of the gates, against it, or mixed."""
        names = [f"x{i + 1}" for i in range(self.variables)]
        order = self.rng.choice([names, names[::-1], self.rng.sample(names, len(names))])

        def term(monomial: int) -> str:
            return "*".join(n for i, n in enumerate(names) if monomial >> i & 1) or "1"

        lines = ["+".join(map(term, sorted(each))) for each in self.equations if each]
        return "\n".join([",".join(order), "2", ",\n".join(lines + [f"{n}^2+{n}" for n in names])])


def adder(s: System) -> None:
    width = s.rng.choice([3, 4, 6, 8, 16, 32, 64])
    a, b = s.unknowns(width), s.unknowns(width)
    total = s.total(a, b)
    s.reveal(s.rng.choice([[], total, total + a, total + a[::2]]))


def multiplier(s: System) -> None:
    width = s.rng.randint(2, 8)
    a, b = s.unknowns(width), s.unknowns(width)
    total: list[Polynomial] = []
    for shift, bit in enumerate(b):
        row = [s.gate(multiply(x, bit)) for x in a]
        total = total[:shift] + s.total(total[shift:], row)
    s.reveal(s.rng.choice([total, total, total + a, total[:width]]))


def block_cipher(s: System) -> None:
    boxes, rounds, table = s.rng.randint(1, 4), s.rng.randint(1, 4), s.rng.sample(range(16), 16)
    key, wiring = s.unknowns(4 * boxes), s.rng.sample(range(4 * boxes), 4 * boxes)

    def output(bits: list[Polynomial], bit: int) -> Polynomial:
        points = (p for p in range(16) if table[p] >> bit & 1)
        sides = ((x if p >> i & 1 else add(x, ONE) for i, x in enumerate(bits)) for p in points)
        return add(*map(product, sides))

    for _ in range(s.rng.randint(1, 3)):
        state = [s.rng.choice([ZERO, ONE]) for _ in key]
        for turn in range(rounds):
            state = [s.gate(add(x, k)) for x, k in zip(state, key[turn:] + key[:turn])]
            state = [s.gate(output(state[i - i % 4 :][:4], i % 4)) for i in wiring]
        s.reveal(state)


def stream_cipher(s: System) -> None:
    length = s.rng.choice([16, 32, 64])
    state, taps = s.unknowns(length), s.rng.sample(range(1, length), 8)
    s.reveal(s.rng.sample(state, length - s.rng.randint(4, 14)))
    for _ in range(s.rng.choice([1, 2, 3]) * length):
        a, b, c, d, e, f, g, h = (state[tap] for tap in taps)
        state = [*state[1:], s.gate(add(state[0], a, multiply(b, c)))]
        s.reveal([add(d, e, multiply(f, g), product([h, a, f]))])


def colouring(s: System) -> None:
    count = s.rng.choice([5, 8, 12, 20, 40])
    colours = [[s.unknown(c == node % 3) for c in range(3)] for node in range(count)]
    for node in colours:
        s.equations += [
            add(*node, ONE),
            *(multiply(*two) for two in itertools.combinations(node, 2)),
        ]
    edges = [(a, b) for a, b in itertools.combinations(range(count), 2) if (a - b) % 3]
    for a, b in s.rng.sample(edges, min(len(edges), int(count * s.rng.uniform(0.8, 3)))):
        s.equations += map(multiply, colours[a], colours[b])


def parity_chain(s: System) -> None:
    """Two chains of XOR gates over the same bits, as clauses. They may be made to disagree."""
    bits = s.unknowns(s.rng.choice([10, 20, 40, 80]))
    ends = [reduce(lambda a, b: s.gate(add(a, b)), s.rng.sample(bits, len(bits))) for _ in "ab"]
    gates, s.equations = s.equations, [add(*ends, s.rng.choice([ZERO, ONE]))]
    for gate in gates:
        for signs in ([0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]):
            sides = (frozenset([m, 0] if sign else [m]) for m, sign in zip(gate, signs))
            s.equations.append(product(sides))


def random_sparse(degrees: range, ratios: list[float]) -> Callable[[System], None]:
    def draw(s: System) -> None:
        bits, terms = s.unknowns(s.rng.choice([12, 16, 24, 40, 80])), s.rng.randint(2, 5)
        for _ in range(max(2, int(len(bits) * s.rng.choice(ratios)))):
            sizes = s.rng.choices(degrees, k=terms)
            s.reveal([add(*(product(s.rng.sample(bits, size)) for size in sizes))])

    return draw


def clauses(s: System) -> None:
    bits = s.unknowns(s.rng.choice([12, 20, 30, 60]))
    for _ in range(int(len(bits) * s.rng.choice([0.3, 1, 3, 4.3, 8]))):
        chosen = s.rng.sample(bits, s.rng.choice([2, 3, 3, 3, 4]))
        s.equations.append(product(add(x, s.rng.choice([ZERO, ONE])) for x in chosen))


KINDS: dict[str, Callable[[System], None]] = {
    "adder": adder,
    "multiplier": multiplier,
    "block cipher": block_cipher,
    "stream cipher": stream_cipher,
    "colouring": colouring,
    "parity chain": parity_chain,
    "high degree": random_sparse(range(3, 12), [0.1, 0.3, 1]),
    "underdetermined": random_sparse(range(1, 4), [0.1, 0.2, 0.5]),
    "sparse": random_sparse(range(1, 4), [1, 2]),
    "clauses": clauses,
}


def system(seed: int, number: int) -> tuple[str, str]:
    """The kind and the text."""
    kind, drawn = list(KINDS)[number % len(KINDS)], System(random.Random(f"{seed} {number}"))
    KINDS[kind](drawn)
    return kind, drawn.text()
