from .answer import (
    Answer as Answer,
    End as End,
    Evaluation as Evaluation,
    Part as Part,
    State as State,
    Statement as Statement,
    gravity as gravity,
)
from .answering import answer_for as answer_for, unknown_place_doubts as unknown_place_doubts
from .authority import Authority as Authority, AuthorityAnswer as AuthorityAnswer, AuthorityPart as AuthorityPart
from .authority_series import series_at as series_at, withdrawal_of as withdrawal_of
from .changes import Change as Change, ChangeCause as ChangeCause, changes_between as changes_between
from .earthquake import Earthquake as Earthquake
from .endings import How as How
from .facts import (
    Facts as Facts,
    being_evaluated as being_evaluated,
    is_remembered as is_remembered,
    no_sites as no_sites,
    recent_endings as recent_endings,
    sites_on_coasts as sites_on_coasts,
)
from .memory import (
    with_awaited_cancellations as with_awaited_cancellations,
    with_the_waves_last_told as with_the_waves_last_told,
)
from .notices import is_outdated_by_a_centre as is_outdated_by_a_centre, outdates_the_notices as outdates_the_notices
from .statements import statements_to as statements_to
from .waves import (
    Basis as Basis,
    FirstWave as FirstWave,
    Reading as Reading,
    SeriesSites as SeriesSites,
    SiteOnCoast as SiteOnCoast,
    WaveTime as WaveTime,
    first_wave as first_wave,
    last_times as last_times,
)
from .with_the_authority import why_no_all_clear as why_no_all_clear
