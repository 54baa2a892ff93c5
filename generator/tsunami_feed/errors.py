"""Mistakes that a user can mend. The command line turns them into messages, never tracebacks."""


class TsunamiFeedError(Exception):
    pass


class StartError(TsunamiFeedError):
    """The configuration, key or ledger cannot be used."""


class RequestRefusedError(StartError):
    """What an officer has asked for must not go out. The message gives the reason."""


class NotYetError(Exception):
    """A delivery must wait, and nothing is wrong with it. The message gives the reason."""


class TexError(TsunamiFeedError):
    """A bulletin cannot be published. The message gives the cause."""


class IncompleteTexError(TexError):
    """The file stops short, perhaps because it is still being written."""


class OverLimitError(TexError):
    """The file is too large to read, and need not be a bulletin at all."""


class NotTexError(TexError):
    """The file is XML or JSON of another kind."""


def cause_of(error: BaseException) -> str:
    """An error in words, for a message that already says what was being done."""
    if isinstance(error, OSError) and error.strerror:
        return error.strerror + (f": {error.filename2 or error.filename}" if error.filename else "")
    return str(error) or type(error).__name__
