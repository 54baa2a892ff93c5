"""The gettext catalogues, which are kept with the templates."""

import gettext
import io
import json
import logging
import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from tsunami_feed.model import LANGUAGES

if TYPE_CHECKING:
    from babel.messages import Catalog

log = logging.getLogger(__name__)

# A wheel carries the templates inside the package; a checkout keeps them at its top.
_PACKAGE = Path(__file__).parents[1]
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"
LANGUAGE_CODE = re.compile("(?!cap)[a-z]{2,3}")  # It becomes a folder of the site, and cap/ is taken.
PLACEHOLDER = re.compile(r"%\(\w+\)s|%|\{\w+\}")
ONE_LINE_MESSAGE = re.compile(r'^msgid (".+")\nmsgstr (".*")$', re.MULTILINE)
AS_TEXT = str.maketrans({'"': "”", "<": "‹", ">": "›", "&": "＆"})


class BuiltIn(gettext.NullTranslations):
    """One of our own catalogues. Babel is slow to read one, and a test holds this reading to Babel's."""

    def __init__(self, po: str) -> None:
        super().__init__()
        pairs = ",".join(f"{english}:{own}" for english, own in ONE_LINE_MESSAGE.findall(po))
        self._texts: dict[str, str] = json.loads(f"{{{pairs}}}")

    def gettext(self, message: str) -> str:
        return self._texts.get(message) or message


@cache
def translations(language: str, operators: str = "") -> gettext.NullTranslations:
    """`operators` is the text of the operator's own .po file, which goes before ours. What neither has is English."""
    built_in = TEMPLATES / "locale" / f"{language}.po"
    if not operators:
        return BuiltIn(built_in.read_text("utf-8") if built_in.exists() else "")
    catalogue = _read(operators)
    for message in (each for each in catalogue if each.id and isinstance(each.string, str) and each.string):
        message.string = str(message.string).translate(AS_TEXT)
        if sorted(PLACEHOLDER.findall(message.string)) != sorted(PLACEHOLDER.findall(str(message.id))):
            log.warning("%s.po: line %s: its placeholders are not the English ones; left out", language, message.lineno)
            message.string = ""
    own = _compiled(catalogue)
    own.add_fallback(translations(language))
    return own


def languages_of_the_site(templates: Path | None) -> list[str]:
    """The built-in ones, and those that the operator has a .po file for."""
    own = sorted(path.stem for path in templates.rglob("*.po")) if templates else []
    return list(dict.fromkeys([*LANGUAGES, *filter(LANGUAGE_CODE.fullmatch, own)]))


def empty_catalogue(language: str) -> bytes:
    from babel.messages import Catalog
    from babel.messages.pofile import write_po

    catalogue = Catalog(
        header_comment=f"# The pages' words in {language}. Keep each %(name)s and {{name}} as it is.", fuzzy=False
    )
    for message in _read((TEMPLATES / "locale/es.po").read_text("utf-8")):
        if message.id:
            catalogue.add(message.id)
    written = io.BytesIO()
    write_po(written, catalogue, width=0)
    return written.getvalue()


def _read(text: str) -> "Catalog":
    """Raises ValueError, with the cause, if it is not a .po file."""
    from babel.messages.pofile import PoFileError, read_po

    try:
        return read_po(io.StringIO(text), abort_invalid=True)
    except PoFileError as error:
        raise ValueError(str(error)) from None


def _compiled(catalogue: "Catalog") -> gettext.GNUTranslations:
    from babel.messages.mofile import write_mo

    compiled = io.BytesIO()
    catalogue.charset = "utf-8"
    write_mo(compiled, catalogue)
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
