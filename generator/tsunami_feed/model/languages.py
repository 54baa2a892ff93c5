"""The languages of the site."""

LANGUAGES = {"en": "English", "es": "Español", "fr": "Français"}


def N_(message: str) -> str:  # noqa: N802 - gettext's own name for it
    """Marks a text for the catalogue, to be translated where it is used."""
    return message
