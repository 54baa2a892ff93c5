"""The gettext catalogues, which are kept with the templates."""

import gettext
import io
from functools import cache
from pathlib import Path

# A wheel carries the templates inside the package; a checkout keeps them at its top.
_PACKAGE = Path(__file__).parents[1]
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"


@cache
def translations(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with (TEMPLATES / "locale" / f"{language}.po").open("rb") as catalogue:
        write_mo(compiled, read_po(catalogue))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
