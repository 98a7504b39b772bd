"""SPARQL queries to CSV reports."""

from patentkb.reports.errors import ReportError
from patentkb.reports.saved import saved_query
from patentkb.reports.writing import write_reports

__all__ = ["ReportError", "saved_query", "write_reports"]
