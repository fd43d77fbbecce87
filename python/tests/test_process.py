"""Threads, signals, forks, limits and the command. The timeouts only keep a failure from hanging."""

import _thread
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from textwrap import dedent

import pytest
from systems import endless_text

import gvw

PATIENCE = 60
ENDLESS = gvw.parse(endless_text())
x, y = gvw.Ring("GF(31)", "x y", "lex").gens()
SMALL, ITS_BASIS = [x**2 - y, x * y - 1], [y**3 - 1, x - y**2]
ONLY_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork or RLIMIT_AS")


class Enough(Exception):
    pass


def python(*arguments: str, given: str = "") -> subprocess.CompletedProcess[str]:
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, input=given, capture_output=True, text=True, timeout=PATIENCE, check=False
    )


def interrupted(*arguments: str) -> tuple[int, str]:
    """Sends Ctrl-C once the process has printed a line, and gives its status and further output."""
    with subprocess.Popen(
        [sys.executable, *arguments],
        stdout=subprocess.PIPE,
        text=True,
        # A shell starts background jobs with the signal ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        assert process.stdout and process.stdout.readline()
        process.send_signal(signal.SIGINT)
        return process.wait(PATIENCE), process.stdout.read()


def test_another_thread_runs_during_work() -> None:
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, _thread.interrupt_main).start()
        gvw.groebner(ENDLESS, timeout=PATIENCE)
    signal.signal(signal.SIGINT, previous)


def test_ctrl_c_raises_and_the_interpreter_goes_on(tmp_path: Path) -> None:
    (tmp_path / "system").write_text(endless_text())
    script = f"""
        import sys, gvw
        lines = ["working\\n"]
        def announce(status):
            print(lines.pop() if lines else "", end="", flush=True)
        try:
            gvw.groebner(gvw.load(sys.argv[1]), progress=announce, timeout={PATIENCE})
        except KeyboardInterrupt:
            print(gvw.solve(gvw.parse("x1 + 1")))
    """
    assert interrupted("-c", dedent(script), str(tmp_path / "system")) == (0, "[{'x1': 1}]\n")


def test_a_listener_may_compute_and_may_cancel() -> None:
    def listener(status: str) -> None:
        raise Enough(status, gvw.groebner(SMALL))

    with pytest.raises(Enough) as caught:
        gvw.groebner(ENDLESS, progress=listener, timeout=PATIENCE)
    assert "degree" in caught.value.args[0] and caught.value.args[1] == ITS_BASIS


def test_threads_compute_side_by_side() -> None:
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(gvw.groebner, [SMALL] * 16)) == [ITS_BASIS] * 16


def test_limits_raise() -> None:
    with pytest.raises(gvw.TimeLimitError):
        gvw.groebner(ENDLESS, timeout=0.1)
    with pytest.raises(gvw.MemoryLimitError):
        gvw.solve(ENDLESS, memory="1M", timeout=PATIENCE)


@ONLY_LINUX
def test_memory_that_the_system_would_refuse_raises() -> None:
    script = """
        import resource
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
        import gvw
        wide = gvw.Ring("Boolean", "x1..x100000")
        long = wide.from_terms(((((place, 1),), 1) for place in range(100000)), sparse=True)
        for work in [long.terms, lambda: gvw.solve(gvw.Ideal([], gvw.Ring("Boolean", "x1..x20")))]:
            try:
                work()
            except gvw.MemoryLimitError:
                print("refused")
        print(gvw.solve(gvw.parse("x1 + 1")))
    """
    assert python("-c", dedent(script)).stdout == "refused\nrefused\n[{'x1': 1}]\n"


@ONLY_LINUX
def test_a_forked_child_computes() -> None:
    script = """
        import functools, multiprocessing, gvw
        system = gvw.parse("x^2 - 1, y^3 - x", field="GF(31)")
        count = functools.partial(gvw.solve, count=True, guess=1)
        print(count(system))
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(count, [system] * 3))
    """
    assert python("-c", dedent(script)).stdout == "6\n[6, 6, 6]\n"


def test_neither_library_is_imported() -> None:
    script = (
        "import sys, gvw; gvw.solve(gvw.parse('x1')); print({'sage', 'sympy'} & set(sys.modules))"
    )
    assert python("-c", script).stdout == "set()\n"


def test_the_command_has_the_program_s_output_and_statuses() -> None:
    assert python("-m", "gvw", "basis", "-", given="x1*x2 + 1").stdout == "x2 + 1\nx1 + 1\n"
    assert python("-m", "gvw", "--version").stdout.split() == ["gvw", gvw.__version__]
    assert python("-m", "gvw", "basis", "-", given="x1 +* 1").returncode == 1
    assert python("-m", "gvw", "--nonsense").returncode == 2
    endless = f"print(1); groebner(mq(70, 70), timeout={PATIENCE})"
    assert interrupted("-m", "gvw", "-e", endless)[0] == 130
