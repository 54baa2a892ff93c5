"""How each file of the site should be served. docs/nginx.conf says the same for nginx."""

import re

TYPES = (
    (r"(CAP|/ipaws-\d+)\.xml$", "application/cap+xml"),
    (r"^(test/)?feeds/.*\.xml$|Atom\.xml$", "application/atom+xml"),
    (r"\.xml$", "application/xml"),
    (r"\.html$", "text/html; charset=utf-8"),
    (r"\.txt$", "text/plain; charset=utf-8"),
    (r"\.css$", "text/css; charset=utf-8"),
    (r"\.js$", "text/javascript; charset=utf-8"),
    (r"\.json$", "application/json"),
    (r"\.geojson$", "application/geo+json"),
    (r"\.cer$", "application/x-pem-file"),
    (r"\.svg$", "image/svg+xml"),
    (r"\.png$", "image/png"),
    (r"\.jpe?g$", "image/jpeg"),
    (r"\.gif$", "image/gif"),
    (r"\.webp$", "image/webp"),
)
NEVER_CHANGES = re.compile(r"(test/)?events/[A-Z]{4}/.*\.(xml|txt)")
CONTENT_SECURITY_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'"


def content_type(path: str) -> str:
    return next((kind for pattern, kind in TYPES if re.search(pattern, path)), "application/octet-stream")


def cache_control(path: str) -> str:
    if NEVER_CHANGES.fullmatch(path):
        return "public, max-age=31536000, immutable"
    # Long enough for a cache to absorb a crowd, and short enough for a warning.
    return "public, max-age=3600" if re.match("(test/)?assets/", path) else "public, max-age=5"
