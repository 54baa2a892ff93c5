"""What an information statement says of the danger, in the centre's own sentences."""

import re

from tsunami_feed.model import Bulletin
from tsunami_feed.reading.grammar.sentences import LONGEST_TEXT

HEADING = re.compile(r"^[ \t]*+(?:TSUNAMI )?EVALUATION\b[ \t-]*+$", re.MULTILINE | re.IGNORECASE)
# A heading is underlined, and a paragraph of the older layout has only blank lines around it.
END_OF_A_PARAGRAPH = re.compile(r"\n\s*\n|-{4,}|(?<!\S)\*(?!\S)")
END_OF_A_SENTENCE = re.compile(r"(?<=[^.]\.)(?<!\b[A-Z]\.)(?<!\bST\.) ", re.IGNORECASE)
OF_THE_DANGER = re.compile(
    r"\bNO (?:\S+ ){0,2}TSUNAMI\b|\bTSUNAMI\b.*\b(?:NOT EXPECTED|DOES NOT EXIST|UNDER INVESTIGATION|BEING EVALUATED)"
    r"|NOT EXPECTED TO GENERATE|\bPOSSIB.*\bTSUNAMI|\bTSUNAMI\b.*\bPOSSIB",
    re.IGNORECASE,
)
A_RESERVATION = re.compile(r"(?:HOWEVER|BUT)\b|.*\b(?:POSSIB|COULD\b|LANDSLIDE)", re.IGNORECASE)
LEAD_IN = re.compile(r"^BASED ON ALL AVAILABLE DATA,? (?:A DESTRUCTIVE \S+ TSUNAMI IS NOT EXPECTED AND )?")
LONGEST_SENTENCE = 400


def words_on_the_danger(statement: Bulletin) -> str:
    """Its first sentence on the danger, with any reservation that follows. Nothing if no such sentence is found."""
    texts = statement.text, statement.public_text, *(segment.headline for segment in statement.segments)
    for text in texts:
        sentences = _sentences(HEADING.split(text[:LONGEST_TEXT], maxsplit=1)[-1])
        for position, sentence in enumerate(sentences):
            if OF_THE_DANGER.search(sentence):
                later = (each for each in sentences[position + 1 :] if "TSUNAMI" in each.upper())
                return " ".join([LEAD_IN.sub("", sentence), *list(filter(A_RESERVATION.match, later))[:1]])
    return ""


def _sentences(text: str) -> list[str]:
    """The centres write three dots for a comma."""
    paragraphs = (" ".join(each.split()) for each in END_OF_A_PARAGRAPH.split(text))
    sentences = (each.strip(". ") for paragraph in paragraphs for each in END_OF_A_SENTENCE.split(paragraph))
    return [re.sub(r"\.{3} ?", ", ", each) + "." for each in sentences if 0 < len(each) <= LONGEST_SENTENCE]
