from .authority.feeds import FeedEntry as FeedEntry, read_feed as read_feed
from .authority.messages import CapMessage as CapMessage, read_cap as read_cap
from .centre_cap import is_a_centres as is_a_centres, sender_of as sender_of
from .decoding import wide_encoding as wide_encoding
from .formats import (
    CapOnlyError as CapOnlyError,
    Piece as Piece,
    Reading as Reading,
    holds_a_product as holds_a_product,
    pieces_of as pieces_of,
    read_bulletin as read_bulletin,
    read_piece as read_piece,
)
from .gov.listing import Row as Row, read_listing as read_listing
from .grammar.danger import words_on_the_danger as words_on_the_danger
from .limits import MAX_BYTES as MAX_BYTES
from .other_centres import from_other_centres as from_other_centres
from .oversized import may_hold_a_current_alert as may_hold_a_current_alert
from .peeked import Format as Format, Peek as Peek
from .peeking import (
    format_of as format_of,
    has_a_wmo_heading as has_a_wmo_heading,
    is_json as is_json,
    is_picture as is_picture,
    peek as peek,
)
from .tex.document import is_whole_tex as is_whole_tex
from .tex.reader import read_tex as read_tex
from .tex.signs import seems_a_test as seems_a_test
from .tex.withdrawal import LONGEST_REASON as LONGEST_REASON, withdrawal_tex as withdrawal_tex
from .tex.writing import document as document, element as element, group as group, with_event_id as with_event_id
