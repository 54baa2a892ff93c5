import jinja2
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

from tsunami_feed.site.lean_jinja import LeanEnvironment

TEMPLATES = {
    "base": "{% block main %}{% set upper = text.upper() %}{{ upper }}{{ shout(text, end=text) }}{% endblock %}",
    "parts": "{% macro bold(text) %}<b title='{{ text }}'>{{ caller() }}</b>{% endmacro %}",
    "page": """{% extends "base" %}{% import "parts" as parts %}{% block main %}{{ super() }}
        {% for each in [text, marked, 1.5, none] %}{% set seen = each %}
        {% call parts.bold(each) %}{{ each }}{{ text ~ marked }}{{ loop.cycle(text, 2) }}{% endcall %}{% endfor %}
        {% set kept %}{{ text }}{% endset %}{{ kept }}{{ kept ~ text }}{{ [text, marked] | join }}{% endblock %}""",
}


def page_from(kind):
    environment = kind(loader=jinja2.DictLoader(TEMPLATES), autoescape=True)
    environment.globals["shout"] = lambda text, end: f"{text}!{end}"
    return environment.get_template("page")


PAGES = page_from(LeanEnvironment), page_from(jinja2.Environment)


@given(st.text("ab <>&'\"\né", max_size=4))
def test_it_renders_and_escapes_as_jinja_does(text):
    lean, plain = (page.render(text=text, marked=Markup("<i>&amp;</i>")) for page in PAGES)
    assert lean == plain
