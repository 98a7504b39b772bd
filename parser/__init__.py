"""Ontology to grammar; documents to individuals and role bindings."""
