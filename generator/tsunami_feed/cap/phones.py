"""The texts for Wireless Emergency Alerts: at most 90 and 360 characters. The Spanish is machine-written."""

from tsunami_feed.model import Status
from tsunami_feed.wording import words

SHORT = {
    "en": "Tsunami warning for this coast. Go to high ground or inland now.",
    "es": "Aviso de tsunami en esta costa. Vaya ya a un lugar alto o tierra adentro.",
}
LONG = {
    "en": "A TSUNAMI WARNING is in effect for this coast. Dangerous waves and flooding are possible. Leave beaches, "
    "harbors and low ground now. Go to high ground or inland, on foot if you can. Waves can keep coming for hours. "
    "Stay away until local officials say it is safe.",
    "es": "Hay un AVISO DE TSUNAMI para esta costa. Puede haber olas peligrosas e inundaciones. Salga ya de playas, "
    "puertos y zonas bajas. Vaya a un lugar alto o tierra adentro, a pie si puede. Las olas pueden seguir por horas. "
    "No regrese hasta que las autoridades locales digan que es seguro.",
}


def short_text(status: Status, language: str) -> str:
    return words(language).marked(status, SHORT[language])
