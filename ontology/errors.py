class OntologyError(Exception):
    """A faulty ontology. The message names the file, the concept and the cure."""
