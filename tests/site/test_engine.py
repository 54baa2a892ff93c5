"""Our shorter ways through Jinja give what Jinja gives, and compiled templates are kept safely."""

from gettext import NullTranslations

import jinja2
import pytest
from markupsafe import Markup

from tsunami_feed.site.theme import compiled
from tsunami_feed.site.theme.compiled import CompiledTemplates
from tsunami_feed.site.theme.engine import Engine

HOSTILE = '<b a="1">&\''
VALUES = {"text": HOSTILE, "markup": Markup(HOSTILE), "long": HOSTILE * 100, "items": [HOSTILE], "one": 1, "yes": True}
TEMPLATES = [
    "{{ text }}{{ markup }}{{ text }}{{ long }}{{ items }}{{ one }}{{ yes }}",
    '{{ _("100%% <sure>") }}{{ _("%(a)s and %(b)s", a=text, b=markup) }}{{ _(text) }}',
    "{% macro m(a, b=2) %}{{ a }}{{ b }}{{ caller() if caller is defined }}{% endmacro %}"
    "{{ m(text) }}{% call m(1, b=text) %}<i>{% endcall %}",
    "{% for each in items %}{% set inner = each %}{{ each.upper() }}"
    "{{ reads('inner') }}{{ loop.cycle(1) }}{% endfor %}",
    "{% block one %}{% set inner = text %}{{ reads('inner') }}"
    "{{ dict(a=1) }}{{ range(2) }}{% endblock %}{{ self.one() }}",
    "{% trans %}Go to {{ text }}{% endtrans %}{{ ngettext('%(num)s wave', '%(num)s waves', 2) }}",
]


@jinja2.pass_context
def reads(context, name):
    return context[name]


def render(source, state):
    engine = Engine({"page.html": source}, NullTranslations(), CompiledTemplates(state, "a program"))
    return engine.get_template("page.html").render(VALUES, reads=reads)


@pytest.mark.parametrize("source", TEMPLATES)
def test_it_renders_as_plain_jinja_does(tmp_path, source):
    plain = jinja2.Environment(extensions=["jinja2.ext.i18n"], autoescape=True, undefined=jinja2.StrictUndefined)
    plain.install_null_translations(newstyle=True)
    assert render(source, tmp_path) == plain.from_string(source).render(VALUES, reads=reads)


def test_a_kept_template_is_used_only_while_it_is_whole_and_current(tmp_path, monkeypatch):
    compilations = []
    compile_it = Engine.compile
    monkeypatch.setattr(Engine, "compile", lambda *given: compilations.append(given[1]) or compile_it(*given))

    def after_a_restart(source):
        monkeypatch.setattr(compiled, "_in_memory", {})
        return render(source, tmp_path)

    assert [after_a_restart("Warning"), after_a_restart("Warning")] == ["Warning"] * 2
    (kept,) = (tmp_path / "compiled").iterdir()
    kept.write_bytes(kept.read_bytes().replace(b"Warning", b"Nothing"))
    assert [after_a_restart("Warning"), after_a_restart("Watch")] == ["Warning", "Watch"]
    assert compilations == ["Warning", "Warning", "Watch"]
