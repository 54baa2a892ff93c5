"""The centres, their products, and the audience that each product is written for."""

from typing import NamedTuple

from tsunami_feed.model.languages import N_


class Centre(NamedTuple):
    short_name: str
    name: str


CENTRES = {
    "PAAQ": Centre("NTWC", "National Tsunami Warning Center"),
    "PHEB": Centre("PTWC", "Pacific Tsunami Warning Center"),
}


class Audience(NamedTuple):
    name: str
    regions: tuple[str, ...] = ()


class Product(NamedTuple):
    audience: Audience
    kind: str
    language: str = "en"

    @property
    def carries_alerts(self) -> bool:
        return self.kind in (ALERTS, THREATS)

    @property
    def is_statement(self) -> bool:
        return self.kind in (STATEMENTS, SEISMIC)

    @property
    def description(self) -> str:
        return f"{self.kind} for {self.audience.name}"


WEST = Audience(N_("Alaska, British Columbia and the US West Coast"), ("AK", "BC", "WA", "OR", "CA"))
EAST = Audience(
    N_("the US East and Gulf Coasts and eastern Canada"),
    ("TX", "LA", "MS", "AL", "FL", "GA", "SC", "NC", "VA", "DC", "MD", "DE", "PA", "NJ", "NY", "CT", "RI", "MA",
     "NH", "ME", "NB", "NS", "PE", "QC", "NL"),
)  # fmt: skip
HAWAII = Audience(N_("Hawaii"), ("HI",))
MARIANAS = Audience(N_("Guam and the Northern Mariana Islands"), ("GU", "MP"))
SAMOA = Audience(N_("American Samoa"), ("AS",))
PUERTO_RICO = Audience(N_("Puerto Rico and the Virgin Islands"), ("PR", "VI"))
PACIFIC = Audience(N_("the Pacific"))
CARIBBEAN = Audience(N_("the Caribbean"))
INDIAN_OCEAN = Audience(N_("the Indian Ocean"))

# These have bulletins of their own, and are named in the threat messages too.
ISLANDS = (HAWAII, MARIANAS, SAMOA, PUERTO_RICO)

ALERTS = "Tsunami warnings, advisories and watches"
THREATS = "Tsunami threat messages"
STATEMENTS = "Tsunami information statements"
SEISMIC = "Seismic information statements"
MESSAGES = "Tsunami messages"

PRODUCTS = {
    "WEPA41": Product(WEST, ALERTS),
    "WEPA43": Product(WEST, STATEMENTS),
    "WEAK51": Product(WEST, ALERTS),
    "WEAK53": Product(WEST, STATEMENTS),
    "SEAK71": Product(WEST, SEISMIC),
    "SEUS71": Product(WEST, SEISMIC),
    "WEAK61": Product(WEST, ALERTS, "es"),
    "WEAK63": Product(WEST, STATEMENTS, "es"),
    "WEXX20": Product(EAST, ALERTS),
    "WEXX22": Product(EAST, STATEMENTS),
    "WEXX30": Product(EAST, ALERTS),
    "WEXX32": Product(EAST, STATEMENTS),
    "SEXX60": Product(EAST, SEISMIC),
    "WEXX40": Product(EAST, ALERTS, "es"),
    "WEXX42": Product(EAST, STATEMENTS, "es"),
    "WEHW40": Product(HAWAII, ALERTS),
    "WEHW42": Product(HAWAII, STATEMENTS),
    "WEHW50": Product(HAWAII, MESSAGES),
    "SEHW70": Product(HAWAII, SEISMIC),
    "WEGM40": Product(MARIANAS, ALERTS),
    "WEGM42": Product(MARIANAS, STATEMENTS),
    "WEZS40": Product(SAMOA, ALERTS),
    "WEZS42": Product(SAMOA, STATEMENTS),
    "WECA40": Product(PUERTO_RICO, ALERTS),
    "WECA42": Product(PUERTO_RICO, STATEMENTS),
    "WECA50": Product(PUERTO_RICO, ALERTS, "es"),
    "WECA52": Product(PUERTO_RICO, STATEMENTS, "es"),
    "WECA60": Product(PUERTO_RICO, ALERTS),
    "WEPA40": Product(PACIFIC, THREATS),
    "WEPA42": Product(PACIFIC, STATEMENTS),
    "WECA41": Product(CARIBBEAN, THREATS),
    "WECA43": Product(CARIBBEAN, STATEMENTS),
    "WEIO21": Product(INDIAN_OCEAN, THREATS),
    "WEIO23": Product(INDIAN_OCEAN, STATEMENTS),
    "WEIO31": Product(INDIAN_OCEAN, MESSAGES),
    "NOAK78": Product(Audience("readers of NOAK78"), "Administrative messages"),
}
# The second line of a text's heading, for the products that can alert a US coast.
AWIPS_IDS = {
    "WEPA41": "TSUWCA", "WEAK51": "TSUAK1", "WEAK61": "TSUSPN", "WEXX20": "TSUAT1", "WEXX30": "TSUATE",
    "WEXX40": "TSUSPA", "WEHW40": "TSUHWX", "WEGM40": "TSUGUM", "WEZS40": "TSUPPG", "WECA40": "TSUCAR",
    "WECA50": "TSUSP1", "WECA60": "TSUCA1", "WEPA40": "TSUPAC", "WECA41": "TSUCAX",
}  # fmt: skip
TEST_PRODUCTS = ("NTXX98", "NTXX99")


def product(code: str) -> Product:
    """A product that is not listed is an audience of its own."""
    return PRODUCTS.get(code) or Product(Audience(f"readers of {code}"), MESSAGES)
