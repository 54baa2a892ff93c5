"""Follows every link between a site's pages."""

from functools import cache
from urllib.parse import urldefrag, urljoin

from lxml import html


def dead_links(station):
    """Each link to a file or an anchor that the site lacks, with the page that it is on."""
    base = station.settings["base_url"]
    pages = {base + path.relative_to(station.site).as_posix(): path for path in station.site.rglob("*.html")}
    trees = {url: html.fromstring(path.read_text()) for url, path in pages.items()}

    @cache
    def is_dead(url):
        address, anchor = urldefrag(url)
        address = address.partition("?")[0]
        address += "index.html" if address.endswith("/") else ""
        if not station.file(address).exists():
            return True
        return bool(anchor) and not trees[address].xpath("//*[@id=$anchor]", anchor=anchor)

    links = ((url, urljoin(url, link)) for url, tree in trees.items() for link in set(tree.xpath("//@href | //@src")))
    return [(url, link) for url, link in links if link.startswith(base) and is_dead(link)]
