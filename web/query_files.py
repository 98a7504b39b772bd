"""The pages' own queries, in queries/."""

from functools import cache
from importlib.resources import files


@cache
def query_text(name: str) -> str:
    return files("patentkb.web").joinpath("queries", f"{name}.rq").read_text("utf-8")
