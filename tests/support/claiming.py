"""Parsing a few invented claims, with or without a description."""

from functools import cache

from patentkb.corpora import read_text
from patentkb.parser import load_grammar, parse_document

_grammar = cache(load_grammar)


def patent(*claims, description=""):
    numbered = "\n\n".join(f"{number}. {claim}" for number, claim in enumerate(claims, 1))
    front = f"DETAILED DESCRIPTION\n\n{description}\n\n" if description else ""
    return read_text(front + (f"What is claimed is:\n\n{numbered}" if claims else ""))


def analyse(*claims, description=""):
    return parse_document(patent(*claims, description=description), _grammar())


def findings(*claims, description="", kind=""):
    found = analyse(*claims, description=description).findings
    return [(finding.kind, finding.claim, finding.term) for finding in found if finding.kind.startswith(kind)]
