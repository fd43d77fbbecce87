#!/usr/bin/env python3
"""Times `gvw basis` beside BRiAl on structured Boolean systems, and compares the bases.

Only systems that BRiAl does within a second count. Times are processor times on one thread.
Exits with 1 if a basis differs, or if gvw takes over three times as long and over 0.1 s.
"""

import argparse
import math
import os
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import answers
import circuits
from compare import built_program

FLOOR = 0.02
# With the variables reversed, BRiAl's degneglex is grevlex. Each system gets a process of its own.
BRIAL = """
import os, signal, sys, time
from sage.all__sagemath_brial import *
for file in sys.argv[1:]:
    if os.fork():
        os.wait()
        continue
    names, _, body = open(file).read().split("\\n", 2)
    ring = BooleanPolynomialRing(names=names.split(",")[::-1], order="degneglex")
    value = {**ring.gens_dict(), "1": ring(1)}
    lines = [line.strip() for line in body.split(",") if "^" not in line]
    inputs = [sum(prod(map(value.get, t.split("*"))) for t in line.split("+")) for line in lines]
    signal.setitimer(signal.ITIMER_PROF, 1)
    started = time.process_time()
    basis = ",".join(map(str, ring.ideal(inputs).groebner_basis()))
    with open(file + ".brial", "w") as answer:
        print(time.process_time() - started, basis, sep="\\n", file=answer)
    os._exit(0)
"""


def run_gvw(command: list[str]) -> tuple[float, str | None]:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return seconds, None if done.returncode else done.stdout


def compare(options: argparse.Namespace, folder: Path) -> int:
    files = {folder / f"{options.seed}-{n}.ms": n for n in range(options.count)}
    kinds, new = {}, [file for file in files if not file.exists()]
    for file, number in files.items():
        kinds[file], text = circuits.system(options.seed, number)
        file.write_text(text)
    python = os.environ.get("PEER_PYTHON", sys.executable)
    subprocess.run([python, "-c", BRIAL, *new], check=True)
    ratios, faults = [], 0
    for file in (file for file in files if Path(f"{file}.brial").exists()):
        time, basis = Path(f"{file}.brial").read_text().split("\n", 1)
        flags = ["--threads", "1", "--timeout", "5", *shlex.split(options.flags)]
        (ours, found), theirs = run_gvw([options.gvw, "basis", str(file), *flags]), float(time)
        ratios.append(max(ours, FLOOR) / max(theirs, FLOOR))
        bases = {
            frozenset(answers.canonical(answers.parse(text), 2, boolean=True))
            for text in (basis, found or basis)
        }
        if found is None or len(bases) > 1 or ours > max(0.1, 3 * theirs):
            faults += 1
            verdict = "no answer" if found is None else "DIFFERS" if len(bases) > 1 else "slow"
            print(f"{file.name:10} {kinds[file]:16} gvw {ours:5.2f} BRiAl {theirs:5.2f} {verdict}")
    score = math.exp(sum(map(math.log, ratios)) / len(ratios))
    print(f"{len(ratios)} systems, score {score:.2f}, worst {max(ratios):.1f}, {faults} listed")
    return 1 if faults else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--gvw", help="the program; by default this checkout's, built if need be")
    parser.add_argument("--flags", default="", help="for gvw, as in --flags='--algorithm mgvw'")
    parser.add_argument("--keep", type=Path, help="a folder for the systems and BRiAl's answers")
    options = parser.parse_args()
    options.gvw = options.gvw or built_program()
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        return compare(options, folder)


if __name__ == "__main__":
    sys.exit(main())
