from .area_message import compose_area as compose_area
from .authority_message import compose_for_the_authority as compose_for_the_authority
from .conformance import Failure as Failure, broken_rules as broken_rules
from .convert import to_cap as to_cap
from .elements import Element as Element, Links as Links
from .ipaws import compose_ipaws as compose_ipaws
from .message import compose as compose
from .profiles import PROFILES as PROFILES
