"""Three invented patents with analyses written out, for tests that should not depend on the parser."""

from dataclasses import replace
from types import SimpleNamespace

from patentkb.corpora.document import Claim, Document, Paragraph, Skipped
from patentkb.kb.quads import document_nquads, ontology_nquads, skipped_nquads
from patentkb.kb.store import publish_nquads
from patentkb.kb.terms import PK
from patentkb.parser.objects import Analysis, Element, Fact, Finding, Gap, Individual, Quantity

RELATIONS = {
    name: SimpleNamespace(name=name, concept=PK + concept, subject_role=PK + s, object_role=PK + o, direct=PK + direct)
    for name, concept, s, o, direct in [
        ("has_part", "Inclusion", "whole", "part", "hasPart"),
        ("connected_to", "Connection", "theme", "partner", "connectedTo"),
        ("made_of", "Composition", "theme", "material", "madeOf"),
    ]
}
ONTOLOGY = SimpleNamespace(
    relations=RELATIONS,
    ntriples=f"<{PK}Metal> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <{PK}Material> .\n"
    + "".join(
        f'<{r.concept}> <{PK}relationName> "{r.name}" .\n<{r.concept}> <{PK}subjectRole> <{r.subject_role}> .\n'
        f"<{r.concept}> <{PK}objectRole> <{r.object_role}> .\n"
        for r in RELATIONS.values()
    ),
)

RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p }"
MARKUP = "<script>document.title = 'broken'</script><b>bold</b>"
TEXT = f"""Valve 🔧 {MARKUP}

Known valves have a gland.

The valve 10 has a lid 12, 9a. The hinged lid is made of steel or brass. The lid may be bolted to the frame 2.
The valve has no spring. The lid is 2 to 3 mm thick at -5 °C. =SUM(A1) "quoted" \\ end\r

1. A valve comprising: a cover; and means for sealing the cover.
2. The valve of claim 1, wherein the cover is round.
3. The valve of claim 1 or 2, wherein the stem is hollow.
4. The valve of claim 3 or 10 in red.
5. (Cancelled)
"""


def span(words, text=TEXT):
    return text.index(words), text.index(words) + len(words)


def fact(relation, subject, target, words, text=TEXT, section="description", **fields):
    roles = RELATIONS[relation]
    bindings = ((roles.subject_role, subject), (roles.object_role, target))
    names = subject.name, target.name
    made = Fact(
        roles.concept, relation, bindings, subject, target, *names, "have", "a rule", *span(words, text), section
    )
    return replace(made, **fields)


def valve():
    names = ["valve", "hinged lid", "steel", "brass", "frame", "spring", "gland", "cover", "means"]
    things = [Individual(index, name, PK + "Component", *span(name)) for index, name in enumerate(names)]
    whole, lid, steel, brass, frame, spring, gland, cover, means = things
    whole.start, whole.end = span("valve 10")
    whole.numerals, lid.numerals, frame.numerals = ["10"], ["12", "9a"], ["2"]
    lid.mentions, lid.aliases, lid.count, gland.guessed = 4, ["HL"], "two", True
    steel.category = brass.category = PK + "Metal"
    cover.claim, cover.described_as, means.claim, means.described_as = 1, lid, 1, gland
    facts = [
        fact("has_part", whole, gland, "valves have a gland", section="background"),
        fact("has_part", whole, lid, "The valve 10 has a lid 12", object_name="lid"),
        fact("made_of", lid, steel, "lid is made of steel", alternative=0),
        fact("made_of", lid, brass, "lid is made of steel or brass", alternative=0),
        fact("connected_to", lid, frame, "may be bolted to the frame 2", concept=PK + "Bolting", modality="optional"),
        fact("has_part", whole, spring, "has no spring", negated=True),
        fact("has_part", whole, cover, "comprising: a cover", section="claims", claim=1),
        Fact(
            PK + "Event", "", ((PK + "theme", lid),), None, None, "", "", "end", "a rule", *span("end"), "description"
        ),
    ]
    thickness = Quantity(*span("2 to 3 mm"), None, 2, 3, True, "mm", "http://qudt.org/vocab/unit/MilliM")
    quantities = [
        replace(thickness, si_minimum=0.002, si_maximum=0.003, si_unit="m", attribute="thickness", owner=lid),
        Quantity(*span("-5 °C"), value=-5, unit_text="°C", si_minimum=268.15, si_maximum=268.15, si_unit="K"),
    ]
    elements = [
        Element(1, 1, None, "element", "cover", *span("a cover"), cover),
        Element(1, 2, 1, "element", "means", *span("means for sealing the cover"), means, "sealing the cover", True),
        Element(2, 1, None, "wherein", "", *span("wherein the cover is round")),
        Element(3, 1, None, "wherein", "", *span("wherein the stem is hollow")),
    ]
    findings = [Finding("antecedent_missing", 3, "stem", 'Nothing introduces "the stem".', *span("the stem"))]
    gaps = [Gap("gland", "noun", 2, *span("have a gland")), Gap("sum", "verb", 1, *span("=SUM(A1)"))]
    first = Claim(1, *span("A valve comprising: a cover; and means for sealing the cover."))
    claims = (
        replace(first, preamble=span("A valve"), transition=span("comprising"), scope="open", two_part=True),
        Claim(
            2, *span("The valve of claim 1, wherein the cover is round."), depends_on=(1,), reference=span("claim 1")
        ),
        Claim(3, *span("The valve of claim 1 or 2, wherein the stem is hollow."), depends_on=(1, 2)),
        Claim(4, *span("The valve of claim 3 or 10 in red."), depends_on=(10, 3)),
        Claim(5, len(TEXT), len(TEXT), status="cancelled"),
    )
    paragraphs = (
        Paragraph(*span("Known valves have a gland."), "background", "0001"),
        Paragraph(TEXT.index("The valve 10"), TEXT.index("\r"), "description"),
    )
    document = Document("V1", "in/valve.txt", TEXT, paragraphs, claims, "V1", f"Valve {MARKUP}")
    document = replace(document, published="2020-01-31", filed="2018-03", priority="2017-03-01")
    document = replace(document, applicants=("Applicant B", "Applicant A"), inventors=("Inventor",), classes=("F16K",))
    return document, Analysis(70, things, facts, quantities, {1: "apparatus"}, elements, findings, gaps)


def pump(id="P 2/ü#"):
    text = "A frame is fixed to the Hinged Lid of steel, with a gland at least 2500 µm thick."
    things = [
        Individual(i, name, PK + "Component", *span(name, text)) for i, name in enumerate(["frame", "Hinged Lid"])
    ]
    frame, lid, steel = *things, Individual(2, "steel", PK + "Metal", *span("steel", text))
    facts = [fact("connected_to", frame, lid, "is fixed to", text), fact("made_of", lid, steel, "of steel", text)]
    bound = Quantity(*span("at least 2500 µm", text), minimum=2500, unit_text="µm", attribute="wall thickness")
    quantities = [replace(bound, si_minimum=0.0025, si_unit="m")]
    analysis = Analysis(18, [*things, steel], facts, quantities, gaps=[Gap("gland", "noun", 1, *span("a gland", text))])
    return Document(id, "in/pump.txt", text, title="=Pump"), analysis


def blank():
    return Document("Z3", "in/blank.txt", "Nothing."), Analysis(1)


def publish(kb, *documents):
    """Make `kb` hold these documents, or else all three and a skipped input."""
    skipped = b"" if documents else skipped_nquads(Skipped("scan", "in/scan.pdf", "it has no text"))
    quads = [document_nquads(*document, ONTOLOGY) for document in documents or (valve(), pump(), blank())]
    publish_nquads(kb, b"".join([ontology_nquads(ONTOLOGY), skipped, *quads]))
    return kb
