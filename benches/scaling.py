#!/usr/bin/env python3
"""Shows that parsing, printing and tracing take linear time and memory.

Each task is a script that runs at one size and at ten times that. Exits with 1 if a task fails,
or if its time or memory grows more than twice as much as its size.
"""

import argparse
import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from compare import built_program, measure

FACTOR = 10
LIMIT_SECONDS = 300
RING = "ring R = GF(32003)[x1..x999]\n"


def terms(count: int) -> list[str]:
    draw = random.Random(1).randint
    return [f"{draw(1, 999)}*x{draw(1, 999)}*x{draw(1, 999)}^2" for _ in range(count)]


def timed(statement: str) -> str:
    """Leaves the statements before it out of the time."""
    return f'\nbefore = clock()\n{statement}\nprint("# seconds", clock() - before)\n'


def traced(events: int, statement: str) -> str:
    run = f"G = gvw(mq(23), detail={events}, degree_bound=5)\n"
    enough = f"assert G.rejected_by_syzygy + G.rejected_by_rewriting >= {events}"
    return run + enough + timed(statement)


def long_sum(count: int) -> str:
    return RING + "f = " + " + ".join(terms(count))


# The name, the usual size, and the script of a size.
TASKS: list[tuple[str, int, Callable[[int], str]]] = [
    ("parse a sum of terms", 100_000, long_sum),
    ("parse a list of terms", 100_000, lambda n: RING + f"L = [{', '.join(terms(n))}]"),
    ("parse statements", 100_000, lambda n: RING + "f = " + "\nf = ".join(terms(n))),
    ("declare variables", 100_000, lambda n: f"ring R = Boolean[x1..x{n}]; sum(variables())"),
    ("print a polynomial", 100_000, lambda n: long_sum(n) + timed("f")),
    ("print a table of events", 10_000, lambda n: traced(n, "trace(G, rejected)")),
    ("export events", 10_000, lambda n: traced(n, 'export(G, "FOLDER/events.jsonl")')),
]


def grows_linearly(gvw: str, name: str, size: int, script: Callable[[int], str]) -> bool:
    """Prints the task's line."""
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "task.gvw"
        for count in (size, FACTOR * size):
            file.write_text(script(count).replace("FOLDER", folder))
            run = measure([gvw, str(file)], LIMIT_SECONDS)
            if isinstance(run, str):
                print(f"{name:24} {count:9,} {run}")
                return False
            runs.append(run)
    small, large = runs
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    print(
        f"{name:24} {FACTOR * size:9,} {large.seconds:7.2f} s {large.megabytes:5} MB"
        f"   time x {time:4.1f}, memory x {memory:4.1f}"
    )
    return max(time, memory) <= 2 * FACTOR


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gvw", help="the program; by default this checkout's, built if need be")
    gvw = parser.parse_args().gvw or built_program()
    results = [grows_linearly(gvw, *task) for task in TASKS]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
