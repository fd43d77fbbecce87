"""How to run each other program on a system, and find it on this machine."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# Both read msolve's format, whose first two lines are the variables and the characteristic.
GROBX = """
import sys, grobx
print(grobx.groebner(open(sys.argv[1]).read(), threads=int(sys.argv[2])).basis)
"""
BRIAL = """
import sys, time
from sage.all__sagemath_brial import *
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing
names, _, body = open(sys.argv[1]).read().split("\\n", 2)
names = [name.strip() for name in names.split(",")]
ring = BooleanPolynomialRing(len(names), names, order="degneglex")
variable = dict(zip(names, ring.gens()), **{"1": ring(1)})
def term(text):
    product = ring(1)
    for factor in text.split("*"):
        product *= variable[factor.strip()]
    return product
inputs = [sum(map(term, line.split("+")), ring(0)) for line in body.split(",") if "^" not in line]
started = time.perf_counter()
basis = ring.ideal(inputs).groebner_basis()
print("# seconds", time.perf_counter() - started)
print(*basis, sep="\\n")
"""


@dataclass(frozen=True)
class Peer:
    name: str
    # The format that `gvw convert` is to write for it.
    reads: str
    command: Callable[[Path, int], list[str]]
    boolean_only: bool = False
    # Whether its ordering is grevlex, so that its basis must be ours term for term.
    same_order: bool = True


def python_says(python: str, code: str) -> str | None:
    done = subprocess.run([python, "-c", code], capture_output=True, text=True, check=False)
    return done.stdout.strip() if done.returncode == 0 else None


def find_msolve(python: str) -> str | None:
    folder = python_says(python, "import sage_wheels; print(sage_wheels.__path__[0])")
    return shutil.which("msolve") or shutil.which("msolve", path=f"{folder}/bin")


def slimgb(system: Path, _threads: int) -> list[str]:
    """`gvw convert` calls the ideal I."""
    commands = "option(redSB); short = 0; print(string(interred(slimgb(I)))); quit;"
    return ["Singular", "-q", "--no-warn", "-c", f'< "{system}"; {commands}']


def installed() -> list[Peer]:
    """The Python packages are looked for in $PEER_PYTHON, else in this interpreter."""
    python = os.environ.get("PEER_PYTHON", sys.executable)
    peers = []
    if msolve := find_msolve(python):
        command = [msolve, "-g", "2", "-f"]
        peers.append(Peer("msolve", "msolve", lambda f, n: [*command, str(f), "-t", str(n)]))
    if python_says(python, "import grobx") is not None:
        peers.append(Peer("grobx", "msolve", lambda f, n: [python, "-c", GROBX, str(f), str(n)]))
    if python_says(python, "import sage.all__sagemath_brial") is not None:
        peers.append(
            Peer(
                "BRiAl",
                "msolve",
                lambda f, _: [python, "-c", BRIAL, str(f)],
                boolean_only=True,
                same_order=False,
            )
        )
    if shutil.which("Singular"):
        peers.append(Peer("slimgb", "singular", slimgb))
    return peers
