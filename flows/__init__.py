"""Prefect flows over plain step functions."""

from patentkb.flows.api import build
from patentkb.flows.errors import BehindError, FlowError
from patentkb.flows.summary import Summary

__all__ = ["BehindError", "FlowError", "Summary", "build"]
