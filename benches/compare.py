#!/usr/bin/env python3
"""Times whole `gvw basis` runs beside the peers that are installed, and checks every answer.

A Boolean basis must have a zero, since one is planted, and each of its zeros must solve the
input. Every peer that finishes must find the same basis. Exits with 1 if a check fails.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import answers
import peers

ROOT = Path(__file__).resolve().parent.parent
PRIME = 1073741827
USUAL = "mq-20 mq-22 hfe-25 hfe-30 hfe-35 hfe-40 simon-7 katsura-11 katsura-12 cyclic-8"
USUAL += " cyclic-7-qq katsura-9-qq"
# Runs shorter than this are repeated, and the quickest counts.
REPEAT_BELOW = 5.0


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: int
    output: str


def measure_once(command: list[str], limit: float) -> Measurement | str:
    """The measurement, or why there is none. GNU time reports the peak memory."""
    started = time.perf_counter()
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%M", "timeout", str(limit), *command],
        capture_output=True,
        text=True,
        stdin=subprocess.DEVNULL,
        check=False,
    )
    seconds = time.perf_counter() - started
    if done.returncode:
        return f"over {limit:g} s" if done.returncode == 124 else f"exit {done.returncode}"
    # A peer with a slow start times its computation itself.
    if own := re.search(r"^# seconds (\S+)", done.stdout, re.MULTILINE):
        seconds = float(own[1])
    return Measurement(seconds, int(done.stderr.split()[-1]) // 1024, done.stdout)


def measure(command: list[str], limit: float) -> Measurement | str:
    best = measure_once(command, limit)
    for _ in range(2):
        if isinstance(best, Measurement) and best.seconds < REPEAT_BELOW:
            again = measure_once(command, limit)
            if isinstance(again, str) or again.seconds < best.seconds:
                best = again
    return best


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def built_program() -> str:
    output_of(ROOT / "scripts/run", "--version")
    return str(ROOT / "target/release/gvw")


def instance(gvw: str, name: str, folder: Path) -> Path:
    """A file as it is, or a generated system such as hfe-25, cyclic-8 or cyclic-7-qq."""
    if Path(name).is_file():
        return Path(name)
    family, size, *rational = name.split("-")
    field = ["--field", "QQ" if rational else str(PRIME)]
    is_boolean = family in ("mq", "hfe", "simon")
    output_of(gvw, "generate", family, size, *([] if is_boolean else field), "-o", folder / name)
    return folder / name


def compare(options: argparse.Namespace, name: str, unit: float | None, folder: Path) -> bool:
    """Prints the lines of one system, and says whether its checks passed."""
    gvw, threads = options.gvw, options.threads
    system = instance(gvw, name, folder)
    flags = ["--json", "--threads", str(threads), *shlex.split(options.flags)]
    ours = measure([gvw, "basis", str(system), *flags], options.own_limit)
    if isinstance(ours, str):
        print(f"{Path(name).name:18} gvw     {ours}")
        return False
    report = json.loads(ours.output)
    names, basis = report["variables"], answers.parse("\n".join(report["basis"]))
    boolean = "= Boolean[" in output_of(gvw, "convert", system, "--to", "gvw")
    _, prime, body = output_of(gvw, "convert", system, "--to", "msolve").split("\n", 2)
    zeros = answers.boolean_zeros(basis, names) if boolean else set()
    inputs = answers.parse(body)
    passed = not boolean or (bool(zeros) and all(answers.is_zero_of(inputs, z) for z in zeros))
    stats, matrix = report["stats"], report["stats"]["max_matrix"]
    print(
        f"{Path(name).name:18} gvw     {ours.seconds:8.3f} s {ours.megabytes:6} MB"
        + (f" {ours.seconds / unit:7.3f} U" if unit else "")
        + f"  {matrix['rows']} x {matrix['columns']} (degree {stats['max_degree']}),"
        + f" {stats['mutants']} mutants{'' if passed else ', WRONG ZEROS'}"
    )
    expected = answers.canonical(basis, int(prime), boolean)
    for peer in (peer for peer in options.peers if boolean or not peer.boolean_only):
        converted = folder / f"peer.{peer.reads}"
        output_of(gvw, "convert", system, "--to", peer.reads, "-o", converted)
        theirs = measure(peer.command(converted, threads), options.limit)
        if isinstance(theirs, str):
            print(f"{'':18} {peer.name:7} {theirs}")
            continue
        found = answers.parse(theirs.output)
        if peer.same_order:
            agrees = answers.canonical(found, int(prime), boolean) == expected
        else:
            agrees = answers.boolean_zeros(found, names[::-1]) == zeros
        passed &= agrees
        print(
            f"{'':18} {peer.name:7} {theirs.seconds:8.3f} s {theirs.megabytes:6} MB"
            f" {theirs.seconds / ours.seconds:7.1f} x gvw, {'agrees' if agrees else 'DIFFERS'}"
        )
    return passed


def main() -> int:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("systems", nargs="*", default=USUAL.split(), help="names or files")
    parser.add_argument("--gvw", help="the program; by default this checkout's, built if need be")
    parser.add_argument("--flags", default="", help="for gvw, as in --flags='--algorithm gvw'")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--only", help="the peers to run, with commas, or none")
    parser.add_argument("--limit", type=float, default=60, help="seconds for a peer")
    parser.add_argument("--own-limit", type=float, default=1800, help="seconds for gvw")
    options = parser.parse_args()
    options.gvw = options.gvw or built_program()
    wanted = options.only.split(",") if options.only else None
    options.peers = [peer for peer in peers.installed() if not wanted or peer.name in wanted]
    timed = output_of(options.gvw, "-e", "print(time_mzd_ple(30000, 30000))").strip()
    unit = None if timed == "-" else float(timed)
    print(f"U = {timed} s; peers: {', '.join(peer.name for peer in options.peers) or 'none'}")
    with tempfile.TemporaryDirectory() as folder:
        results = [compare(options, name, unit, Path(folder)) for name in options.systems]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
