"""Ontology to grammar; documents to individuals and role bindings."""

from patentkb.parser.compiled import load_grammar
from patentkb.parser.document import parse_document

__all__ = ["load_grammar", "parse_document"]
