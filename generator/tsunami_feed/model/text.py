"""Text from outside, made fit to show."""


def on_one_line(text: str) -> str:
    """The text with one space for each run of spaces, line ends and characters that cannot be printed."""
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())
