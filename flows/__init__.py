"""Prefect flows over plain step functions."""
