"""SPARQL queries to CSV reports."""
