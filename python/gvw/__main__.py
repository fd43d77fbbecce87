"""The `gvw` command."""

import signal
import sys

from . import _gvw


def main() -> int:
    # The program sets its own handler only where it finds none.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _gvw.run_program(["gvw", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
