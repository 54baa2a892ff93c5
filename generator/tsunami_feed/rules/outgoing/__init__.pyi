from .area_messages import (
    AreaDraft as AreaDraft,
    ListedArea as ListedArea,
    listed_areas as listed_areas,
    new_area_messages as new_area_messages,
)
from .draft import Draft as Draft, numbered_after as numbered_after, with_segments as with_segments
from .pushing import LONGEST_LIFE as LONGEST_LIFE, is_worth_pushing as is_worth_pushing, time_left as time_left
from .updates import as_an_update as as_an_update, newly_warned as newly_warned
