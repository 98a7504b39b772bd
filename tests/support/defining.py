"""Small ontologies, written to files."""

from explaining import PREFIXES

EX = "urn:example:"
SKOS = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"


def write(folder, text, name="mine.ttl"):
    """The text begins on line 7. One with its own prefixes, or in XML, stands alone."""
    file = folder / name
    file.parent.mkdir(exist_ok=True)
    file.write_text(text if text.startswith(("@prefix", "<?xml")) else PREFIXES + SKOS + text, "utf-8")
    return file


def only(role, filler):
    return f"[ a owl:Restriction ; owl:onProperty {role} ; owl:allValuesFrom {filler} ]"
