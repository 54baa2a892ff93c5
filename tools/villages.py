"""Exposed villages that no packaged list has: name, country, state and position.

The positions are model-written, and are checked only to lie by the sea.
"""

VILLAGES = [
    ("Jordan River", "CA", "BC", 48.42, -124.05),
    ("Port Renfrew", "CA", "BC", 48.55, -124.42),
    ("Anacla", "CA", "BC", 48.8, -125.12),
    ("Bamfield", "CA", "BC", 48.83, -125.14),
    ("Ahousaht", "CA", "BC", 49.28, -126.06),
    ("Hot Springs Cove", "CA", "BC", 49.37, -126.27),
    ("Tahsis", "CA", "BC", 49.92, -126.66),
    ("Zeballos", "CA", "BC", 49.98, -126.85),
    ("Kyuquot", "CA", "BC", 50.03, -127.38),
    ("Winter Harbour", "CA", "BC", 50.51, -128.03),
    ("Quatsino", "CA", "BC", 50.53, -127.65),
    ("Klemtu", "CA", "BC", 52.59, -128.52),
    ("Hartley Bay", "CA", "BC", 53.42, -129.25),
    ("Kitkatla", "CA", "BC", 53.8, -130.43),
    ("Lax Kw'alaams", "CA", "BC", 54.56, -130.43),
    ("Sandspit", "CA", "BC", 53.24, -131.82),
    ("Tlell", "CA", "BC", 53.56, -131.94),
    ("Port Clements", "CA", "BC", 53.69, -132.18),
    ("Old Massett", "CA", "BC", 54.04, -132.19),
    ("Charleston", "US", "OR", 43.34, -124.33),
    ("King Salmon", "US", "CA", 40.74, -124.22),
]
