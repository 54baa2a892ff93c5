from .data.authority import describe_authority as describe_authority
from .data.summaries import describe_doubt as describe_doubt, summary as summary
from .feeds.atom import CAP_TYPE as CAP_TYPE
from .feeds.lists import ARCHIVE_SIZE as ARCHIVE_SIZE
from .maps.evacuation import Swatch as Swatch, draw_overview as draw_overview
from .outputs import (
    ATOM_TYPE as ATOM_TYPE,
    CACHE_SECONDS as CACHE_SECONDS,
    CONTENT_SECURITY_POLICY as CONTENT_SECURITY_POLICY,
    Urgency as Urgency,
    cache_control as cache_control,
    content_type as content_type,
    is_never_rewritten as is_never_rewritten,
    render as render,
)
from .staleness.keys import (
    EventKey as EventKey,
    ListKeys as ListKeys,
    digest_of as digest_of,
    event_keys as event_keys,
    list_keys as list_keys,
)
from .staleness.plan import (
    ChangedEvent as ChangedEvent,
    OnDisk as OnDisk,
    changed_events as changed_events,
    is_behind as is_behind,
    plan as plan,
)
from .staleness.subjects import (
    ArchivePage as ArchivePage,
    EventPage as EventPage,
    Heartbeat as Heartbeat,
    Subject as Subject,
    Subjects as Subjects,
    Topic as Topic,
    about as about,
    of_a_bulletin as of_a_bulletin,
    of_a_first_warning as of_a_first_warning,
    of_a_start as of_a_start,
    of_an_event as of_an_event,
    of_past_years as of_past_years,
)
from .theme import Theme as Theme
from .theme.formats import iso as iso
from .view import CurrentView as CurrentView, Installation as Installation, View as View
from .view.situation import Situation as Situation
from .view.tracker import SituationTracker as SituationTracker
from .writer import (
    Rendered as Rendered,
    Unwritten as Unwritten,
    owners_of_damaged as owners_of_damaged,
    read_ahead as read_ahead,
    write_all as write_all,
)
