"""The exceptions. The native module raises them by these names."""


class GvwError(Exception):
    """The base of all that gvw raises."""


class InputError(GvwError, ValueError):
    """A value that makes no sense, such as a divisor of zero or an unknown option."""


class ParseError(InputError):
    """Text that cannot be read."""


class RingMismatchError(InputError):
    """Things of different rings or fields were combined."""


class WrongTypeError(GvwError, TypeError):
    """A value of the wrong type, such as a float where a coefficient is needed."""


class UnsupportedError(GvwError):
    """A request that makes sense, but that gvw cannot serve."""


class LimitError(GvwError):
    """A limit on sizes, time or memory was passed."""


class TimeLimitError(LimitError, TimeoutError):
    """The option `timeout` ran out."""


class MemoryLimitError(LimitError, MemoryError):
    """The work needs more than the option `memory` allows, or than the machine has."""


class FileError(GvwError, OSError):
    """A file could not be read."""


class InternalError(GvwError):
    """A bug in gvw: it panicked, or a result failed its own check and was withheld."""
