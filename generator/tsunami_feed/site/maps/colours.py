"""How each level and threat band is painted. The bands differ in their hatching too, for those who see no colour."""

from typing import NamedTuple

from tsunami_feed.model import Level, Threat

SEA = "#d3e5f1"
LAND = "#f7f4ea"
BORDER = "#7d7768"
INK = "#111"
DARK = (
    "<style>@media(prefers-color-scheme:dark){.sea{fill:#142433}.land{fill:#48535b;stroke:#48535b}"
    ".border{stroke:#aab4bb}.edge,.lead{stroke:#fff}.name{fill:#fff;stroke:#142433}}</style>"
)


class Paint(NamedTuple):
    fill: str
    ink: str
    hatching: str = ""  # path data in a square of 6 pixels


# As in critical.css.
LEVELS = {
    Level.WARNING: Paint("#b3101b", "#fff"),
    Level.ADVISORY: Paint("#f79a2e", INK),
    Level.WATCH: Paint("#ffdd33", INK),
    Level.THREAT: Paint("#6b2d90", "#fff", "M0 3h6M3 0v6"),
    Level.INFORMATION: Paint("#1a5a99", "#fff"),
    Level.CANCELLATION: Paint("#505a61", "#fff"),
}
BANDS: dict[Threat | None, Paint] = {
    Threat.ABOVE_3_METERS: Paint("#3b0a5c", "#fff"),
    Threat.UP_TO_3_METERS: Paint("#8a45b5", "#fff", "M0 6l6-6"),
    Threat.UP_TO_1_METER: Paint("#dcc0f0", INK, "M2 3h2"),
}


def paint_of(level: Level, threat: Threat | None) -> Paint:
    return BANDS.get(threat, LEVELS[level])


def hatching(name: str, paint: Paint, pixels_per_unit: float) -> str:
    scale = f' patternTransform="scale({1 / pixels_per_unit:.4f})"'
    return (
        f'<pattern id="{name}" width="6" height="6" patternUnits="userSpaceOnUse"{scale}>'
        f'<path d="M0 0h6v6H0z" fill="{paint.fill}"/>'
        f'<path d="{paint.hatching}" stroke="{paint.ink}" stroke-width="1.2"/></pattern>'
    )
