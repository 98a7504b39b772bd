"""Objects to quads, the store, and SPARQL."""
