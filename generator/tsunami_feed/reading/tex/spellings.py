"""Every spelling that the reader knows. Letter case and namespaces never matter.

The element tables map our name for a value to the elements that can hold it, in either layout.
"""

from tsunami_feed.model import KILOMETERS_PER_MILE, METERS_PER_FOOT, Cause, Level, Threat

ROOT = "tsunamiEvent"

BULLETIN = {
    "event_id": "TWCEventID",
    "product": "WMOID",
    "centre": "WMOCenterID",
    "wmo_time": "WMODateTimeGroup WMOTime WMODateTime",
    "awips_id": "AWIPSID",
    "number": "bulletinNumber",
    "name": "bulletinName",
    "issued": "bulletinIssueTime bulletinDateTime",
    "valid": "validTime",
    "updates": "messageUpdates bulletinUpdates",
    "applies_to": "preHeadline bulletinApplies",
    "instruction": "recommendedActionsFull recommendedActions evaluation",
    "impacts": "impactsFull potentialImpacts",
    "other_centre": "otherCenterActions otherTWCActions",
    "next_update": "nextActions nextBulletin",
    "text": "tsunamiBulletinBody bulletinBodyFull",
    "public_text": "tsunamiBulletinBodyPublic bulletinBodyPublic",
    "spanish_text": "bulletinBodySpanish",
    "short_text": "tsunamiBulletinShort bulletinBodyShort",
    "test": "testMessage testMessageFlag",
    "outside_mark": "testBecause",
    "recorded": "tsunamiRecorded tsunamiRecordedFlag",
    "derived_from": "derivedFrom",
    "withdrawn_because": "withdrawnBecause",
    "withdrawn_identifier": "withdrawnIdentifier",
    "withdrawn_issued": "withdrawnIssueTime",
    "withdrawn_level": "withdrawnLevel",
    "stray_level": "segmentCategory areaStatusLevel",
    "segment": "segment area",
    "origin": "preliminarySeismicInformation physicalEvent earthquakeInformation",
    "site": "site",
    "graphic": "energyMap travelTimeMap offshoreForecastMap coastalForecastMap polygonMap",
}
# These have tables of their own, so their insides are no part of the bulletin's fields.
PARTS = frozenset({"segment", "origin", "site", "graphic"})

SEGMENT = {
    "level": "segmentCategory areaStatusLevel",
    "headline": "headline areaHeadline",
    "region_name": "regionName areaName",
    "zone": "zone",
    "start": "breakPointStart",
    "end": "breakPointEnd",
    "ugc": "NWSPublicZones NWSPublicZone UGCCode",
    "vtec": "VTECCode",
    "test": BULLETIN["test"],
    "instruction": "segmentText recommendedActions areaRecommendedActions",
    "definition": "productDefinition areaStatusDefinition",
}
ZONE = {"location": "zoneLocation", "region": "zoneRegion"}
BREAK_POINT = {
    "location": "bkptlocation location breakpointLocation",
    "lat": "lat latitude",
    "lon": "long lon longitude",
}
GRAPHIC = {"link": "imageLink"}

ORIGIN = {
    "cause": "physicalEventType",
    "name": "name",
    "place": "locationName location",
    "time": "originTime",
    "time_zone": "OTimeZone originTimeZone",
    "lat": "lat latitude",
    "lon": "long lon longitude",
    "magnitude": "magnitude",
    "depth": "depth",
}

SITE = {
    "name": "siteName name",
    "state": "siteStateName",
    "state_code": "siteStateCode",
    "country": "siteCountry country",
    "segment": "siteSegmentID siteAreaID",
    "lat": "lat latitude",
    "lon": "long lon longitude",
    "time_zone": "siteLocalTimeZone",
    "predicted_arrival": "predictedArrivalTime forecastArrivalTime",
    "observed_arrival": "observedArrivalTime",
    "observed_peak_time": "observedMaxTime",
    "predicted_height": "predictedPosAmplitude forecastPosAmplitude",
    "duration": "predictedDuration",
    "observed_height": "observedPosAmplitude",
    "graphic": "tideStationURL siteURL seaLevelStationURL inundationMap currentMap observedTimeSeries "
    "forecastTimeSeries",
}

GRAPHIC_TITLES = {
    "energymap": "Wave energy map",
    "offshoreforecastmap": "Wave energy map",
    "coastalforecastmap": "Coastal forecast map",
    "polygonmap": "Forecast area map",
    "traveltimemap": "Travel time map",
    "tidestationurl": "Tide gauge",
    "siteurl": "Tide gauge",
    "sealevelstationurl": "Tide gauge",
    "inundationmap": "Flooding map",
    "currentmap": "Currents map",
    "observedtimeseries": "Observed waves",
    "forecasttimeseries": "Forecast waves",
}

# The tables of values are keyed in lower case.
NO_VALUE = frozenset({"", "(null)"})
BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
CENTRES = {"paaq": "PAAQ", "ntwc": "PAAQ", "wcatwc": "PAAQ", "pheb": "PHEB", "ptwc": "PHEB"}
CAUSES = {
    "seismic": Cause.EARTHQUAKE,
    "earthquake": Cause.EARTHQUAKE,
    "volcanic": Cause.VOLCANO,
    "volcano": Cause.VOLCANO,
    "landslide": Cause.LANDSLIDE,
}
LEVELS = {
    "warning": Level.WARNING,
    "advisory": Level.ADVISORY,
    "watch": Level.WATCH,
    "information": Level.INFORMATION,
    "cancellation": Level.CANCELLATION,
    "cancelation": Level.CANCELLATION,
}
# Keyed by what is left of a category after the BAND_WORDS are replaced and the spaces dropped.
THREATS = {
    ">3m": Threat.ABOVE_3_METERS,
    "3+m": Threat.ABOVE_3_METERS,
    "1-3m": Threat.UP_TO_3_METERS,
    "0.3-1m": Threat.UP_TO_1_METER,
    ".3-1m": Threat.UP_TO_1_METER,
    "0-0.3m": Threat.BELOW_30_CM,
    "<0.3m": Threat.BELOW_30_CM,
    "potentialthreat": Threat.POTENTIAL,
    "undetermined": Threat.UNDETERMINED,
}
BAND_WORDS = {
    r"greater than|more than|over|above": ">",
    r"less than|under\b|below": "<",
    r"(?<![a-z])to(?![a-z])|[–—]": "-",
    r"met(er|re)s?\b": "m",
    r"(?<=\d)\.0+(?!\d)": "",
}

METERS_IN = {
    **dict.fromkeys(["meters", "meter", "metres", "metre", "m"], 1.0),
    **dict.fromkeys(["centimeters", "cm"], 0.01),
    **dict.fromkeys(["feet", "foot", "ft"], METERS_PER_FOOT),
}
KILOMETERS_IN = {
    **dict.fromkeys(["kilometers", "kilometres", "km"], 1.0),
    **dict.fromkeys(["miles", "mile", "mi"], KILOMETERS_PER_MILE),
}
MINUTES_IN = {"": 1.0, "minutes": 1.0, "minute": 1.0, "min": 1.0, "hours": 60.0, "hour": 60.0}
