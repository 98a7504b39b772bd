"""The Turtle files, and their loader (`patentkb.ontology.loader`, which is slow to import)."""

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.files import ontology_digest
from patentkb.ontology.model import Ontology, Relation

__all__ = ["Ontology", "OntologyError", "Relation", "ontology_digest"]
