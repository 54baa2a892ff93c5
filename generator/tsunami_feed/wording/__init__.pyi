from .answers import AnswerWords as AnswerWords, WaveWords as WaveWords
from .authority import AuthorityWords as AuthorityWords
from .catalogues import (
    LANGUAGE_CODE as LANGUAGE_CODE,
    TEMPLATES as TEMPLATES,
    empty_catalogue as empty_catalogue,
    languages_of_the_site as languages_of_the_site,
    translations as translations,
)
from .formats import (
    Formats as Formats,
    feet as feet,
    formats_in as formats_in,
    kilometers_and_miles as kilometers_and_miles,
    meters as meters,
)
from .months import months_in as months_in, own_months as own_months
from .on_pages import PageWords as PageWords, page_words as page_words
from .phrases import (
    MARKERS as MARKERS,
    Words as Words,
    is_final_threat as is_final_threat,
    locale_of as locale_of,
    magnitude as magnitude,
    shortened as shortened,
    words as words,
)
