"""The Alaska centre's break points, and the zones of the section that ends at each.

The names and their order are the centre's. Its bulletins in the reference material, and its messages of January 2022,
give the zones between two break points, and the tests hold this table to all of them. A row that is marked "seen" has
its ends in such a bulletin, or follows from two. Every other row is model-written: its zones were shared out by their
outlines. No bulletin for the Gulf was at hand, so there the choice of zones is model-written too, as are the positions
in Canada.
"""

from itertools import pairwise
from typing import NamedTuple

from tsunami_feed.model import Point, Stretch


class BreakPoint(NamedTuple):
    name: str
    zones: str = ""  # of the section from the break point before, in today's codes
    also: str = ""  # inner waters, islands and marine zones, which some of the centre's lists leave out
    point: Point | None = None  # only where Canada's coast is drawn by it


# fmt: off
PACIFIC = [
    BreakPoint("The Cal./Mexico Border"),
    BreakPoint("Orange/San Diego Line", "CAZ043"),  # seen
    BreakPoint("Rincon Point", "CAZ552 CAZ366 CAZ367 CAZ362 CAZ354 CAZ087", "CAZ549 CAZ550"),  # seen
    BreakPoint("Point Conception", "CAZ349 CAZ350"),  # seen
    BreakPoint("Ragged Point", "CAZ340 CAZ341 CAZ342 CAZ346"),  # seen
    BreakPoint("Davenport", "CAZ529 CAZ530"),  # seen
    BreakPoint("Gualala River", "CAZ006 CAZ505 CAZ506 CAZ508 CAZ509", "PZZ530 PZZ531"),  # seen
    BreakPoint("Mendo/Hum County Line", "CAZ109"),
    BreakPoint("Cape Mendocino", "CAZ104"),
    BreakPoint("Humboldt/Del Norte Line", "CAZ103"),
    BreakPoint("The Oregon/Cal. Border", "CAZ101"),  # seen
    BreakPoint("Douglas/Lane Line", "ORZ021 ORZ022"),  # seen
    BreakPoint("Cascade Head", "ORZ103"),
    BreakPoint("The Oregon/Wash. Border", "ORZ101 ORZ102"),
    BreakPoint(
        "The Wash./BC Border", "WAZ201 WAZ325 WAZ326 WAZ330 WAZ331 WAZ332", "WAZ001 WAZ310 WAZ311 WAZ324 WAZ333",
        point=Point(48.4, -123.4),
    ),
    BreakPoint("North Vancouver Island", "BCZ098 BCZ099", point=Point(50.6, -128.1)),  # seen
    BreakPoint("The BC/Alaska Border", "BCZ096 BCZ097", point=Point(55.2, -130)),
    BreakPoint("Cape Decision", "AKZ328 AKZ329 AKZ330 AKZ331 AKZ332"),
    BreakPoint("Salisbury Sound", "AKZ323 AKZ324 AKZ326 AKZ327"),
    BreakPoint("Cape Fairweather", "AKZ319 AKZ320 AKZ321 AKZ322 AKZ325", "AKZ318"),
    BreakPoint("Cape Suckling", "AKZ317"),
    BreakPoint("Hinchinbrook Entrance", "AKZ731 AKZ735"),
    BreakPoint("Kennedy Entrance", "AKZ725 AKZ728"),
    BreakPoint("Chignik Bay", "AKZ771 AKZ772 AKZ773", "AKZ721 AKZ722 AKZ723 AKZ729"),
    BreakPoint("Unimak Pass", "AKZ781"),  # seen
    BreakPoint("Samalga Pass", "AKZ785"),  # seen
    BreakPoint("Amchitka Pass", "AKZ787", "AKZ795"),
    BreakPoint("Attu", "AKZ791"),
]
ATLANTIC = [
    BreakPoint("Brownsville"),
    BreakPoint("Baffin Bay", "TXZ451 TXZ454 TXZ455", "TXZ351 TXZ354 TXZ355"),
    BreakPoint("Port OConnor", "TXZ442 TXZ443 TXZ447 TXZ345", "TXZ342 TXZ343 TXZ344 TXZ346 TXZ347 TXZ245"),
    BreakPoint("High Island", "TXZ436 TXZ437 TXZ438 TXZ439", "TXZ214 TXZ313 TXZ335 TXZ336 TXZ337 TXZ338"),
    BreakPoint("Morgan City", "TXZ615 LAZ073 LAZ074 LAZ252 LAZ253 LAZ254", "TXZ616 LAZ241"),
    BreakPoint(
        "The Miss./Alabama Border", "MSZ086 MSZ087 MSZ088",
        "LAZ064 LAZ070 LAZ076 LAZ078 LAZ091 LAZ092 LAZ093 LAZ094 LAZ095 LAZ097",
    ),
    BreakPoint("Destin", "ALZ265 ALZ266 FLZ202 FLZ204 FLZ206", "ALZ263 ALZ264"),
    BreakPoint("Suwannee River", "FLZ108 FLZ112 FLZ114 FLZ115 FLZ118 FLZ127 FLZ128 FLZ134"),
    BreakPoint("Bonita Beach", "FLZ139 FLZ142 FLZ148 FLZ149 FLZ050 FLZ151 FLZ155 FLZ160 FLZ162 FLZ165"),
    BreakPoint("Flamingo", "FLZ069 FLZ075"),
    BreakPoint(
        "Ocean Reef", "FLZ076 FLZ077 FLZ078",
        "FLZ174 GMZ031 GMZ032 GMZ034 GMZ035 GMZ042 GMZ043 GMZ044 GMZ052 GMZ053 GMZ054 GMZ055",
    ),
    BreakPoint("Jupiter Inlet", "FLZ168 FLZ172 FLZ173", "AMZ630 AMZ650 AMZ651"),
    BreakPoint("Flagler Beach", "FLZ141 FLZ154 FLZ159 FLZ164 FLZ347 FLZ447 FLZ647 FLZ747", "AMZ550 AMZ552 AMZ555"),
    BreakPoint("Altamaha Sound", "FLZ124 FLZ125 FLZ138 FLZ233 FLZ333 GAZ154 GAZ166", "AMZ450 AMZ452 AMZ454"),
    BreakPoint(
        "South Santee River", "GAZ217 GAZ219 GAZ239 GAZ241 SCZ148 SCZ149 SCZ150 SCZ151 SCZ152",
        "AMZ340 AMZ360 AMZ362 AMZ364",
    ),
    BreakPoint("Surf City", "SCZ054 SCZ056 NCZ106 NCZ108 NCZ110", "AMZ250 AMZ252 AMZ254 AMZ256"),
    BreakPoint(
        "Duck", "NCZ195 NCZ196 NCZ198 NCZ199 NCZ203 NCZ204 NCZ205",
        "NCZ045 NCZ046 NCZ047 NCZ080 NCZ081 NCZ094 AMZ230 AMZ231 AMZ135 AMZ150 AMZ152 AMZ154 AMZ156 AMZ158",
    ),
    BreakPoint(
        "New Point Comfort", "NCZ102 VAZ098",
        "NCZ015 NCZ016 NCZ017 NCZ030 NCZ031 NCZ032 VAZ084 VAZ086 VAZ523 VAZ524 VAZ525 VAZ530 VAZ531 "
        "ANZ631 ANZ632 ANZ633 ANZ634 ANZ635 ANZ636 ANZ637 ANZ639 ANZ656 ANZ658",
    ),
    BreakPoint("Cape Henlopen", "VAZ099 VAZ100 MDZ025 DEZ004", "ANZ650 ANZ652 ANZ654"),
    BreakPoint(
        "Sandy Hook", "NJZ014 NJZ024 NJZ025 NJZ026",
        "DEZ002 DEZ003 NJZ013 NJZ021 NJZ023 ANZ430 ANZ431 ANZ450 ANZ451 ANZ452 ANZ453 ANZ454 ANZ455",
    ),
    BreakPoint(
        "Watch Hill", "NYZ074 NYZ075 NYZ080 NYZ081 NYZ178 NYZ179",
        "NJZ006 NJZ012 NJZ106 NJZ108 NYZ071 NYZ072 NYZ073 NYZ078 NYZ079 NYZ176 NYZ177 CTZ009 CTZ010 CTZ011 CTZ012 "
        "ANZ331 ANZ332 ANZ335 ANZ338 ANZ340 ANZ345 ANZ350 ANZ353 ANZ355",
    ),
    BreakPoint(
        "Merrimack River", "RIZ006 RIZ007 RIZ008 MAZ007 MAZ016 MAZ019 MAZ020 MAZ021 MAZ022 MAZ023 MAZ024",
        "RIZ002 RIZ004 RIZ005 ANZ230 ANZ231 ANZ232 ANZ233 ANZ234 ANZ235 ANZ236 ANZ237 ANZ250 ANZ254 ANZ255 ANZ256",
    ),
    BreakPoint("Stonington", "NHZ014 MEZ023 MEZ024 MEZ025 MEZ026 MEZ027 MEZ028", "MEZ022 ANZ150"),
    BreakPoint("The US/Canada Border", "MEZ029 MEZ030", "ANZ050 ANZ051 ANZ052", point=Point(45, -66.9)),
    BreakPoint("Charlesville", "NBZ570 NBZ550 NBZ660 NBZ641 NSZ210 NSZ230 NSZ260 NSZ250", point=Point(43.58, -65.78)),
    BreakPoint("Chezzetcook Inlet", "NSZ110 NSZ120 NSZ130 NSZ170 NSZ160 NSZ150 NSZ140", point=Point(44.7, -63.23)),
    BreakPoint("Meat Cove", "NSZ270 NSZ280 NSZ320 NSZ410 NSZ450 NSZ440 NSZ430", point=Point(47.03, -60.56)),
    BreakPoint("Cape Ray", "QCZ670 QCZ680 NLZ340", point=Point(47.62, -59.3)),
    BreakPoint(
        "La Manche", "NLZ220 NLZ230 NLZ210 NLZ120 NLZ132 NLZ140 NLZ241 NLZ242 NLZ110 NLZ131", point=Point(47.17, -52.87)
    ),
    BreakPoint("Strait of Belle Isle", "NLZ540 NLZ530 NLZ570 NLZ520 NLZ510 NLZ560 NLZ610", point=Point(51.6, -55.9)),
    BreakPoint("Cape Chidley", "NLZ720 NLZ710 NLZ730 NLZ740 NLZ750 NLZ760 NLZ770", point=Point(60.38, -64.43)),
]

# Each retired code that the centre has used, and the codes that have its place in today's lists. Model-written.
REDRAWN = {
    "CAZ042": "CAZ552", "CAZ041": "CAZ366 CAZ367 CAZ362", "CAZ040": "CAZ354", "CAZ039": "CAZ349 CAZ350",
    "CAZ035": "CAZ346", "CAZ034": "CAZ340 CAZ341 CAZ342", "CAZ507": "CAZ506", "CAZ002": "CAZ109",
    "CAZ001": "CAZ101 CAZ103 CAZ104", "ORZ002": "ORZ103", "ORZ001": "ORZ101 ORZ102", "WAZ021": "WAZ201",
    "WAZ503": "WAZ310", "WAZ506": "WAZ311", "WAZ510": "WAZ324 WAZ333", "WAZ514": "WAZ325", "WAZ515": "WAZ326",
    "WAZ516": "WAZ330", "WAZ517": "WAZ331 WAZ332",
    **{f"BCZ{number}": "BCZ098 BCZ099" for number in (130, 230, 250, 260, 280, 160, 142, 141, 150, 121)},
    **{f"BCZ{number}": "BCZ096 BCZ097" for number in (220, 210, 922, 912, 921, 911, 110, 122)},
    "AKZ026": "AKZ329", "AKZ027": "AKZ328", "AKZ028": "AKZ332", "AKZ029": "AKZ330 AKZ331", "AKZ023": "AKZ323",
    "AKZ024": "AKZ324 AKZ326 AKZ327", "AKZ018": "AKZ318", "AKZ019": "AKZ319", "AKZ020": "AKZ320", "AKZ021": "AKZ321",
    "AKZ022": "AKZ322", "AKZ025": "AKZ325", "AKZ017": "AKZ317", "AKZ131": "AKZ731", "AKZ135": "AKZ735",
    "AKZ125": "AKZ725 AKZ728", "AKZ121": "AKZ721 AKZ722 AKZ723", "AKZ171": "AKZ771 AKZ772 AKZ773", "AKZ181": "AKZ781",
    "AKZ185": "AKZ785", "AKZ187": "AKZ787", "AKZ191": "AKZ791", "AKZ195": "AKZ795",
    "FLZ033": "FLZ233 FLZ333", "FLZ038": "FLZ138", "FLZ047": "FLZ647 FLZ747", "FLZ054": "FLZ154", "FLZ059": "FLZ159",
    "FLZ064": "FLZ164", "FLZ147": "FLZ347 FLZ447", "GAZ117": "GAZ217", "GAZ119": "GAZ219", "GAZ139": "GAZ239",
    "GAZ141": "GAZ241", "SCZ048": "SCZ148", "SCZ049": "SCZ149", "SCZ050": "SCZ150", "SCZ051": "SCZ151",
    "SCZ052": "SCZ152", "NCZ095": "NCZ195 NCZ196", "NCZ098": "NCZ198 NCZ199", "NCZ103": "NCZ203 NCZ205",
    "NCZ104": "NCZ204", "VAZ091": "VAZ523", "VAZ094": "VAZ524 VAZ525", "VAZ095": "VAZ530 VAZ531",
    "AMZ130": "AMZ230 AMZ231", "AMZ330": "AMZ340", "AMZ350": "AMZ360", "AMZ352": "AMZ362", "AMZ354": "AMZ364",
    "ANZ330": "ANZ331 ANZ332", "ANZ638": "ANZ639",
}
# fmt: on


class Section(NamedTuple):
    stretch: Stretch
    zones: tuple[str, ...]
    sure_zones: frozenset[str]  # those that every list of it has


def _sections(coast: list[BreakPoint]) -> list[Section]:
    return [
        Section(
            Stretch(start.name, end.name, start.point, end.point),
            tuple(f"{end.zones} {end.also}".split()),
            frozenset(end.zones.split()),
        )
        for start, end in pairwise(coast)
    ]


SECTIONS = [*_sections(PACIFIC), *_sections(ATLANTIC)]
SECTION_OF = {zone: section for section in SECTIONS for zone in section.zones}


def between(one: str, other: str) -> list[Section]:
    """The sections between two break points, in either order. None if they are not on one coast."""
    for coast in (PACIFIC, ATLANTIC):
        names = [each.name for each in coast]
        if one in names and other in names:
            first, last = sorted(map(names.index, (one, other)))
            return _sections(coast[first : last + 1])
    return []


def todays_codes(code: str) -> list[str]:
    """The zones that a code stands for now. That is itself, unless it has been redrawn."""
    return REDRAWN.get(code, code).split()
