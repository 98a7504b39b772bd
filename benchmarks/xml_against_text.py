"""How far the facts and claim outlines from a patent's XML agree with those from its plain text.

python benchmarks/xml_against_text.py [XML_FOLDER TEXT_FOLDER] [--differences]
"""

import argparse
from pathlib import Path

from patentkb.corpora import Claim, Document, find_files, read_file
from patentkb.parser import load_grammar, parse_document

PATENTS = Path(__file__).resolve().parents[2] / "shared/data/patents"


def documents(folder: Path) -> dict[str, Document]:
    results = (result for path in find_files([folder]) for result in read_file(path))
    return {result.id: result for result in results if isinstance(result, Document)}


def outline(claim: Claim) -> object:
    return claim.number, claim.depends_on, [(clause.kind, clause.parent) for clause in claim.clauses]


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("xml", nargs="?", type=Path, default=PATENTS / "uspto-xml")
    arguments.add_argument("text", nargs="?", type=Path, default=PATENTS / "uspto-text")
    arguments.add_argument("--differences", action="store_true", help="list the facts that only one form gives")
    options = arguments.parse_args()
    grammar = load_grammar()

    def facts(document: Document) -> set[tuple[str, str, str, str]]:
        found = parse_document(document, grammar).facts
        return {(document.id, fact.relation, fact.subject_name, fact.object_name) for fact in found if fact.relation}

    xml, text = documents(options.xml), documents(options.text)
    both = sorted(xml.keys() & text.keys())
    from_xml, from_text = ({fact for id in both for fact in facts(form[id])} for form in (xml, text))
    if options.differences:
        for fact in sorted(from_xml ^ from_text):
            print("xml " if fact in from_xml else "text", *fact, sep="\t")
    same = len(from_xml & from_text)
    print(f"{len(both)} patents, {same} distinct facts in both forms")
    for name, found in (("from XML", from_xml), ("from text", from_text), ("from either", from_xml | from_text)):
        print(f"  {same / max(1, len(found)):.1%} of the {len(found)} {name}")
    pairs = [pair for id in both for pair in zip(xml[id].claims, text[id].claims, strict=False)]
    print(f"{sum(outline(one) == outline(other) for one, other in pairs)} of {len(pairs)} claims have the same outline")


if __name__ == "__main__":
    main()
