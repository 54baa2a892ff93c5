"""The level that a headline announces, in English or Spanish."""

import re
import unicodedata
from collections.abc import Iterator

from tsunami_feed.model import Level

NAMES = {
    Level.WARNING: "WARNINGS?|AVISOS?",
    Level.ADVISORY: "ADVISORY|ADVISORIES|ADVERTENCIAS?",
    Level.WATCH: "WATCH(?:ES)?|VIGILANCIAS?",
}
ONE = rf"(?:TSUNAMI )?\b(?:{'|'.join(NAMES.values())})\b(?: DE TSUNAMIS?)?"
# One or more levels that share a verb, as in "a tsunami warning and watch are in effect".
SUBJECT = re.compile(rf"({ONE}(?:(?:,| ?/| -|,? (?:AND|OR|NOR|Y|O|NI))(?: (?:AN?|THE|UNA?|EL|LA))? ?{ONE}){{0,5}})")
SENTENCE_END = re.compile(r"\.{2,}|[.;:!] ")
DOTS_IN_A_LIST = re.compile(rf"({ONE})\.{{3}}(?= ?(?:(?:AND|OR|NOR|Y|O|NI) )?{ONE})")
NOT_A_LEVEL = re.compile(r"WARNING (?:CENT(?:ER|RE)|SYSTEM|AND MITIGATION)|UNTIL (?:IT IS )?CANCELL?ED")

DENIED = re.compile(r"\b(?:NO|NOT|NEITHER|NINGUNA?|NI|SIN|CANCEL\w+|END|FIN)(?: (?!AND|BUT|Y\b|PERO)\w+){0,3} $")
BECOMES = re.compile(r"(?:GRADED|CHANGED|REPLACED|RAISED|LOWERED|\w+AD[OA]) (?:TO|BY|WITH|A|POR)(?: AN?| UNA?)? $")
ANNOUNCED = re.compile(r"\b(?:EN (?:EFECTO|VIGOR)|VIGENTES?|EMITE|EMITIDO|MANTIENE)(?: UNA?| EL| LA)? $")
IN_EFFECT = r"(?:(?:NOW|STILL|ALSO|CURRENTLY|AHORA|AUN) )*(?:IN EFFECT|IN FORCE|EN EFECTO|EN VIGOR|VIGENTES?)"
STANDS = re.compile(
    rf"(?<!NO )\b(?:IS|ARE|REMAINS?|CONTINUES?|ESTAN?|PERMANECEN?|CONTINUAN?|SIGUEN?|MANTIENEN?) {IN_EFFECT}"
)
SUGGESTS = re.compile(rf"\b(?:{IN_EFFECT}|ISSUED|CONTINUES?|EXPANDED|EXTENDED|MODIFIED|EMITID[OA]|CONTINUA)\b")
ENDS = re.compile(r"\b(?:NO|NOT|WAS|WERE|MAY|IF|CANCEL\w+|EXPIR\w+|ENDED|LIFTED|\w+GRADED|REPLACED|TERMIN\w+)\b")
HAS_ENDED = re.compile(
    rf"{ONE} (?:IS|ARE|HAS BEEN|HAVE BEEN|HAN? SIDO|ESTAN?|SE HA|FUE|QUEDA) (?:NOW |AHORA )?(?:CANCEL|ENDED|TERMINAD)"
)
THREAT_MESSAGE = re.compile(r"(?<!\bNO )(?<!\bNO TSUNAMI )THREAT MESSAGE|MENSAJE (?:FINAL )?(?:DE|SOBRE) AMENAZA")
NO_AREAS = re.compile(r"\bNO\s++AREAS\s++COVERED\s++BY\s++THIS\s++MESSAGE", re.IGNORECASE)
FINAL = re.compile(r"(?<!NOT THE )(?<!NOT A )\b(?:FINAL|ULTIMO)\b")


def announced_level(headline: str) -> Level | None:
    """The highest that it says is in effect; a cancellation if it is a final threat message; or None."""
    plain = _plain(headline)
    sentences = SENTENCE_END.split(DOTS_IN_A_LIST.sub(r"\1,", NOT_A_LEVEL.sub("", plain)))
    if levels := [level for sentence in sentences for level in _in_effect(sentence)]:
        return min(levels, key=lambda level: level.rank)
    if THREAT_MESSAGE.search(plain):
        return Level.CANCELLATION if FINAL.search(plain) else Level.THREAT
    return None


def announces_an_ending(headline: str) -> bool:
    return bool(HAS_ENDED.search(_plain(headline)))


def _plain(headline: str) -> str:
    letters = unicodedata.normalize("NFD", headline[:2000].upper()).encode("ascii", "ignore").decode()
    return " ".join(letters.split())


def _in_effect(sentence: str) -> Iterator[Level]:
    pieces = SUBJECT.split(sentence)
    for before, subject, after in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        is_implied = bool(SUGGESTS.search(after) or ANNOUNCED.search(before)) and not ENDS.search(after)
        if BECOMES.search(before) or ((STANDS.search(after) or is_implied) and not _is_denied(before)):
            yield from (level for level, names in NAMES.items() if re.search(rf"\b(?:{names})\b", subject))


def _is_denied(before: str) -> bool:
    """In "the warning is cancelled, an advisory is in effect", the ending belongs to the level before."""
    denial = DENIED.search(before)
    return denial is not None and not re.match(r"CANCEL(?:L?ED|AD[OA])", denial[0])
