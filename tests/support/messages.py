"""Reads CAP and Atom as a subscriber would, without the project's own code."""

from lxml import etree

import tsunami_feed


def parsed(data):
    root = etree.fromstring(data, etree.XMLParser(huge_tree=True))
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
    return root


def converted(tex, profile="1.1"):
    return parsed(tsunami_feed.to_cap(tsunami_feed.read_tex(tex), profile))


def pairs(element, path="parameter"):
    return [(each.findtext("valueName"), each.findtext("value")) for each in element.findall(path)]


def parameters(info):
    return dict(pairs(info))


def values(element, name, path="parameter"):
    return [value for key, value in pairs(element, path) if key == name]


def level(info):
    return values(info, "TsunamiSystemCategory", "eventCode")[0]


def zones(info):
    return values(info, "UGC", "area/geocode")


def triple(alert):
    return ",".join(alert.findtext(name) for name in ("sender", "identifier", "sent"))


def references(alert):
    return alert.findtext("references", "").split()


def referred_to(alert):
    return [reference.split(",")[1] for reference in references(alert)]


def cap_link(entry):
    return entry.find("link[@type='application/cap+xml']").get("href")
