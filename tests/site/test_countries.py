from tests.support.bulletins import at, segment, site, tex, threat
from tests.support.machine import files_in

EVENT = "events/PHEB/2026/02/03/quake"


def pacific(*parts, **more):
    return tex(*parts, product="WEPA40", **more)


def test_a_country_has_its_pages_and_feed_before_the_first_bulletin(station):
    station.build()
    assert station.words("countries/MX/index.html").startswith("No tsunami threat message in effect for Mexico")
    assert "informs national authorities" in station.words("countries/MX/index.html")
    assert "Polynésie française" in station.words("fr/countries/PF/index.html")
    assert station.entries("feeds/country/MX.xml") == []


def test_a_threat_shows_in_the_readers_language_and_only_where_it_is_named(station):
    station.build(pacific(threat("JAPAN", "PANAMA", "CHUUK"), sites=[site("KUSHIRO"), site("BALBOA")]))
    assert station.words("es/countries/JP/index.html").startswith("Japón Amenaza de tsunami")
    assert "Japon, Panama, Chuuk" in station.words("fr/index.html")
    assert "informs national authorities" in station.words("countries/FM/index.html")
    assert station.titles("feeds/country/PA.xml") == ["Panama: Tsunami Threat (waves of 1-3 meters)"]
    assert station.titles("feeds/region/PA.xml") == station.titles("feeds/country/MX.xml") == []
    assert station.messages()[0].findtext("info/area/areaDesc") == "JAPAN, PANAMA, CHUUK"


def test_a_bulletin_rewrites_only_the_countries_that_it_names(station):
    station.build(pacific(threat("CHILE")))
    before = files_in(station.site)
    station.build(pacific(threat("FIJI"), event="other"))
    changed = {path for path, data in files_in(station.site).items() if "countr" in path and before.get(path) != data}
    assert changed == {
        "feeds/country/FJ.xml",
        "countries/FJ/2026.html",
        *(f"{each}countries/FJ/index.html" for each in ("", "es/", "fr/")),
    }


def test_a_country_hears_of_the_message_that_drops_it_in_any_order(station):
    second = pacific(threat("FIJI"), segment("less than 0.3 meters", None, None, names=["PERU"]), number=2)
    station.build(second, pacific(threat("FIJI"), number=3), now=at(65))
    station.build(pacific(threat("FIJI", "CHILE", "PERU")), now=at(65))
    assert station.titles("feeds/country/CL.xml")[0] == "Chile: not named in this bulletin"
    assert len(station.titles("feeds/country/CL.xml")) == 2
    assert station.words("countries/PE/index.html").startswith("Tsunami Threat cancelled. No tsunami threat")


def test_a_threat_without_names_clears_no_country_of_its_ocean(station):
    station.build(pacific(threat()))
    assert "Tsunami Threat" in station.words("countries/JP/index.html")
    assert station.words("countries/JM/index.html").startswith("No tsunami threat message")


def test_the_british_virgin_islands_are_not_cleared_during_puerto_ricos_warning(station):
    station.build(tex(segment(zones="PRZ001", area="Puerto Rico"), product="WECA40"))
    assert "may or may not include yours" in station.words("countries/VG/index.html")


def test_a_test_never_reaches_a_real_country(station):
    station.build(pacific(threat("FIJI"), testMessage="true"))
    assert station.titles("feeds/country/FJ.xml") == [] and "Threat" not in station.words("countries/FJ/index.html")
    assert station.words("test/countries/FJ/index.html").startswith("Fiji TEST: Tsunami Threat")


def test_pages_come_in_three_languages_and_say_who_wrote_them(station):
    station.build(pacific(threat("FIJI")), tex(event="home"))
    for path in ("", "regions/AK/", "countries/FJ/", f"{EVENT}/", "levels/"):
        for language in ("es", "fr"):
            page = station.page(f"{language}/{path}index.html")
            assert page.get("lang") == language and "automáti" in page.text_content().replace("automati", "automáti")
            assert {*page.xpath("//header//a/@hreflang")} == {"en", "es", "fr"} - {language}
    ipaws = station.xml("events/PAAQ/2026/02/03/home/1/WEAK51/ipaws-1.xml")
    assert [info.findtext("language")[:2] for info in ipaws.findall("info")] == ["en", "es"]


def test_no_page_holds_a_sentence_that_is_not_yet_true(station):
    station.build(tex(sites=[site()]))
    for path in ("index.html", "regions/AK/index.html", "events/PAAQ/2026/02/03/quake/1/WEAK51/index.html"):
        hidden = station.page(path).xpath("//*[@hidden][not(@data-filter)]")
        assert hidden and not "".join(each.text_content() for each in hidden)
