"""The places that threat messages name, and where the oceans end. Boxes are west, south, east and north."""

Box = tuple[float, float, float, float]

# Beside each country's English name in the CLDR.
OTHER_NAMES = {
    "AG": ["ANTIGUA", "BARBUDA"], "BQ": ["BONAIRE SAINT EUSTATIUS AND SABA"], "BN": ["BRUNEI DARUSSALAM"],
    "DO": ["DOMINICAN REP"], "FM": ["FEDERATED STATES OF MICRONESIA"], "HK": ["HONG KONG"], "KN": ["SAINT KITTS"],
    "KP": ["DPR OF KOREA", "DEMOCRATIC PEOPLES REPUBLIC OF KOREA"], "KR": ["REPUBLIC OF KOREA"],
    "MO": ["MACAO", "MACAU"], "RU": ["RUSSIAN FEDERATION"], "TL": ["EAST TIMOR"], "TT": ["TRINIDAD", "TOBAGO"],
    "VC": ["SAINT VINCENT"], "VG": ["BR VIRGIN ISLANDS"], "VN": ["VIET NAM"], "WS": ["WESTERN SAMOA"],
}  # fmt: skip

# Countries that Natural Earth draws as part of another.
INSIDE: dict[str, tuple[str, Box]] = {
    "BQ": ("NL", (-68.6, 11.9, -62.8, 17.8)), "GF": ("FR", (-55, 2, -51, 6.5)), "GP": ("FR", (-62, 15.7, -60.8, 16.7)),
    "MQ": ("FR", (-61.4, 14.3, -60.7, 15)), "TK": ("NZ", (-173, -10, -171, -8)),
}  # fmt: skip

# Each one's name, the region or country whose page shows it, the country that it is drawn in, and where.
PARTS: list[tuple[str, str, str, Box | None]] = [
    ("Hawaii", "HI", "US", (-160.7, 18, -154, 22.5)),
    ("Northwestern Hawaiian Islands", "", "US", (-179, 22.6, -161, 29)),
    ("Guam", "GU", "GU", None),
    ("Northern Mariana Islands|NORTHERN MARIANAS|N MARIANAS|CNMI", "MP", "MP", None),
    ("American Samoa", "AS", "AS", None),
    ("Puerto Rico", "PR", "PR", None),
    ("US Virgin Islands", "VI", "VI", None),
    ("Johnston Atoll", "country/UM", "UM", (-170, 16, -169, 17.5)),
    ("Midway Island", "country/UM", "UM", (-178, 27.5, -177, 29)),
    ("Palmyra Island", "country/UM", "UM", (-163, 5, -161.5, 7)),
    ("Wake Island", "country/UM", "UM", (166, 19, 167, 20)),
    ("Howland and Baker Islands", "country/UM", "UM", (-177, -0.5, -176, 1.5)),
    ("Jarvis Island", "country/UM", "UM", (-160.5, -1, -159.5, 0)),
    ("Yap", "country/FM", "FM", (137, 0, 148, 11)),
    ("Chuuk", "country/FM", "FM", (148, 0, 154, 11)),
    ("Pohnpei", "country/FM", "FM", (154, 0, 162, 11)),
    ("Kosrae", "country/FM", "FM", (162, 0, 164, 11)),
    ("Kermadec Islands", "country/NZ", "NZ", (-179.5, -32, -177, -29)),
    ("Chatham Islands", "country/NZ", "NZ", (-177.5, -45, -175, -43)),
    ("Easter Island", "country/CL", "CL", (-110, -28, -105, -26)),
    ("Galápagos Islands", "country/EC", "EC", (-92.5, -2, -89, 2)),
    ("Bonaire", "country/BQ", "BQ", (-68.6, 11.9, -68, 12.5)),
    ("Saba", "country/BQ", "BQ", (-63.4, 17.55, -63.1, 17.8)),
    ("Sint Eustatius", "country/BQ", "BQ", (-63.1, 17.4, -62.9, 17.55)),
    ("Saba and Sint Eustatius", "country/BQ", "BQ", (-63.4, 17.4, -62.9, 17.8)),
    ("San Andrés and Providencia|SAN ANDRES PROVID", "country/CO", "CO", (-82, 12, -81, 14)),
]

# Longitudes and latitudes down the middle of the land that parts the oceans.
AMERICAN_DIVIDE = [
    (-100, 66.2), (-100, 49), (-104, 30), (-100, 22), (-98, 18.5), (-95, 17.2), (-92, 16.3), (-90, 15), (-88, 14.6),
    (-86, 13.5), (-85, 11.5), (-84.2, 10.2), (-83.3, 9.4), (-82.5, 8.8), (-81.5, 8.55), (-80.5, 8.65), (-80, 8.95),
    (-79.6, 9.2), (-79, 9.33), (-78.3, 9.15), (-77.6, 8.4), (-77.2, 7.6), (-76.5, 6), (-70, 0), (-66, -20), (-66, -80),
]  # fmt: skip
ASIAN_DIVIDE = [
    (99, 66.2), (99, 30), (99.3, 12), (98.9, 10), (99.6, 8), (101.5, 5.5), (102.5, 2.8), (103.4, 1), (102, -1),
    (104.5, -4.8), (105.8, -6), (107, -6.9), (110, -7.3), (114, -8.1), (116, -8.5), (120, -8.65), (123, -8.45),
    (125.5, -8.9), (127.5, -8.5), (131, -9.5), (141.8, -10.3), (142.6, -12), (143.5, -20), (143.5, -38), (144, -80),
]  # fmt: skip

# Canada's open coasts from south to north, in pieces. A piece is the shore that is nearest to its stations.
CANADIAN_COASTS = {
    "west": [
        [(-123.4, 48.4), (-123.9, 48.4), (-124.5, 48.55)], [(-125.15, 48.85), (-124.85, 49.2)], [(-125.9, 49.15)],
        [(-126.6, 49.6), (-126.1, 49.7)], [(-127.4, 50.05)], [(-128.1, 50.55)], [(-127.4, 50.75), (-126.8, 50.65)],
        [(-127.7, 51.4)], [(-128.1, 52.15), (-126.9, 52.35)], [(-128.9, 52.9), (-131.3, 52.3)],
        [(-129.6, 53.5), (-128.7, 53.9), (-132.1, 53.2)], [(-130.35, 54.3), (-132.3, 54)], [(-130, 55.2)],
    ],
    "east": [
        [(-66.9, 45)], [(-66, 45.25)], [(-64.5, 45.45), (-63.7, 45.35)], [(-65.8, 44.6)], [(-66.1, 43.85)],
        [(-65.6, 43.5)], [(-64.7, 44.05)], [(-63.6, 44.6)], [(-62.5, 44.9)], [(-61.1, 45.3)], [(-60, 45.95)],
        [(-60.45, 46.85)], [(-59.2, 47.6)], [(-57.6, 47.6)], [(-55.8, 47.5)], [(-55.2, 47)], [(-54, 47.3)],
        [(-53.1, 46.7)], [(-52.7, 47.55)], [(-53.1, 48.65)], [(-54.8, 49.6), (-56.3, 49.9)], [(-55.6, 51.4)],
        [(-57, 53.7)], [(-59.2, 55.1)], [(-61.7, 56.55)], [(-64, 60)],
    ],
}  # fmt: skip
# The shore that is nearest to these is left out: the Strait of Georgia, the Gulf of St Lawrence and the Arctic.
SHELTERED = [
    (-123.4, 48.85), (-123.1, 49.3), (-124.3, 49.4), (-125, 49.75), (-125.3, 50.2), (-64.5, 46.1), (-63.3, 45.85),
    (-62, 45.8), (-61.4, 46.3), (-61.8, 47.4), (-58.9, 48.4), (-57.7, 50), (-57, 51.3), (-66, 49), (-67, 59),
    (-70, 47.4), (-65, 62), (-90, 60), (-125, 69),
]  # fmt: skip
# For a break point beyond either end of each coast.
BEYOND_CANADA = {"west": [(-124.4, 47.5), (-133, 55.6)], "east": [(-68.2, 44.3), (-64, 63)]}
