"""Where each office's XML keeps the bibliographic data. Paths are XPath, over lower-case names without namespaces."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Schema:
    country: str
    number: str
    kind: str
    title: str
    published: str
    filed: str
    priority: str
    applicants: tuple[str, ...]  # the first path that finds any
    inventors: str
    classes: str


_DATA = "(bibliographic-data | us-bibliographic-data-grant | us-bibliographic-data-application)"
_PUBLICATION = f"{_DATA}/publication-reference/document-id[1]"
_ST36 = Schema(  # also USPTO v4, MAREC and OPS
    country=f"{_PUBLICATION}/country | @country",
    number=f"{_PUBLICATION}/doc-number | @doc-number",
    kind=f"{_PUBLICATION}/kind | @kind",
    title=f"{_DATA}//invention-title | description/invention-title",
    published=f"{_PUBLICATION}/date",
    filed=f"{_DATA}/application-reference//date",
    priority=f"{_DATA}//priority-claim//date | {_DATA}//us-provisional-application//date",
    applicants=(
        f"{_DATA}//assignee",
        f"{_DATA}//*[self::applicant or self::us-applicant][not(contains(@app-type, 'inventor'))]",
    ),
    inventors=f"{_DATA}//*[self::inventor or (self::applicant or self::us-applicant)"
    " and contains(@app-type, 'inventor')]",
    classes=f"({_DATA} | {_DATA}/technical-data)/*[self::classifications-ipcr or self::classification-ipc]/*"
    f" | {_DATA}/classifications-cpc/*/classification-cpc | {_DATA}/patent-classifications/*",
)
_ST32 = Schema(  # the EPO's publications and the USPTO's PATDOC
    country="sdobi/b100/b190 | @country",
    number="sdobi/b100/b110 | @doc-number",
    kind="sdobi/b100/b130 | @kind",
    title="sdobi/b500/b540[not(b542)] | sdobi/b500/b540/b542[preceding-sibling::b541[1] = 'en']",
    published="sdobi/b100/b140",
    filed="sdobi/b200/b220",
    priority="sdobi/b300/b320 | sdobi/b600/b680us//date",
    applicants=("sdobi/b700/b730/b731", "sdobi/b700/b710/b711"),
    inventors="sdobi/b700/b720/b721",
    classes="sdobi/b500/b510/*[self::b511 or self::b512] | sdobi/b500/b510ep/* | sdobi/b500/b520ep//classification-cpc",
)
_PAP = Schema(
    country="'US'",
    number="subdoc-bibliographic-information/document-id/doc-number",
    kind="subdoc-bibliographic-information/document-id/kind-code",
    title="subdoc-bibliographic-information//title-of-invention",
    published="subdoc-bibliographic-information/document-id/document-date",
    filed="subdoc-bibliographic-information/domestic-filing-data/filing-date",
    priority="subdoc-bibliographic-information/foreign-priority-data/filing-date"
    " | subdoc-bibliographic-information//non-provisional-of-provisional//document-date",
    applicants=("subdoc-bibliographic-information/assignee",),
    inventors="subdoc-bibliographic-information/inventors/*",
    classes="subdoc-bibliographic-information//ipc",
)
_ST96 = Schema(
    country="bibliographicdata/patentpublicationidentification/ipofficecode | ipofficecode",
    number="bibliographicdata/patentpublicationidentification/publicationnumber"
    " | bibliographicdata/patentgrantidentification/patentnumber",
    kind="bibliographicdata/*/patentdocumentkindcode",
    title="bibliographicdata//inventiontitle",
    published="bibliographicdata/patentpublicationidentification/publicationdate",
    filed="bibliographicdata/applicationidentification/filingdate",
    priority="bibliographicdata//priorityclaim/filingdate",
    applicants=("bibliographicdata//assignee", "bibliographicdata//applicant"),
    inventors="bibliographicdata//inventor",
    classes="bibliographicdata/patentclassificationbag//*[self::ipcrclassification or self::cpcclassification]",
)

# By the element that holds one patent.
SCHEMAS = {
    root: schema
    for schema, roots in (
        (
            _ST36,
            "us-patent-grant us-patent-application patent-document fulltext-document exchange-document "
            "wo-patent-document wo-published-application application-body wo-application-body",
        ),
        (_ST32, "ep-patent-document patdoc"),
        (_PAP, "patent-application-publication"),
        (_ST96, "patentpublication applicationbody claimsdocument specificationdocument"),
    )
    for root in roots.split()
}
ABSTRACTS = ("abstract", "sdoab", "subdoc-abstract")
DESCRIPTIONS = ("description", "sdode", "subdoc-description", "specification")
CLAIM_SETS = ("claims", "sdocl", "subdoc-claims", "claimset")
