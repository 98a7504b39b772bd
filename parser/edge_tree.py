"""A reading's edges as a tree, each under the head that it became part of."""

from collections import defaultdict
from typing import Any

from patentkb.ontology.model import local_name
from patentkb.parser.edges import Edge, Event, Thing
from patentkb.parser.readings import Reading


def edge_tree(reading: Reading, text: str) -> list[dict[str, Any]]:
    """The edges with each head before its dependents. The list is flat, so no depth is too much for JSON."""
    edges: list[Thing | Event] = [*reading.chart.things, *reading.chart.events]
    edges.sort(key=lambda edge: edge.group.start, reverse=True)
    below: defaultdict[Edge | None, list[Thing | Event]] = defaultdict(list)
    for edge in edges:
        below[_head(edge)].append(edge)
    labels, roles = _settled(reading)
    rows: dict[Edge, dict[str, Any]] = {}
    waiting: list[tuple[Thing | Event, int | None, int]] = [(edge, None, 0) for edge in (*edges, *below[None])]
    while waiting:  # an edge that no root reaches is left at the bottom, and becomes a root
        edge, parent, depth = waiting.pop()
        if edge in rows:
            continue
        group = edge.group
        rows[edge] = {
            "id": len(rows),
            "parent": parent,
            "depth": depth,
            "text": text[group.start : group.end] or group.word,
            "start": group.start,
            "end": group.end,
            "label": "|".join(labels.get(edge) or _possible(edge)),
            "form": edge.form + "-passive" * (isinstance(edge, Event) and edge.passive),
            "rule": edge.rule if "/" in edge.rule else "",
            "role": "|".join(roles.get((_head(edge), edge), ())),
        }
        waiting += [(dependent, rows[edge]["id"], depth + 1) for dependent in below[edge]]
    return list(rows.values())


def _head(edge: Thing | Event) -> Edge | None:
    """The object of a preposition or a nominalization stands under that event, rather than beside it."""
    if isinstance(edge, Thing) and edge.site is not None and edge.site.event.parent is edge.parent:
        return edge.site.event
    return edge.parent


_Names = dict[str, None]


def _settled(reading: Reading) -> tuple[dict[Edge, _Names], dict[tuple[Edge | None, Edge], _Names]]:
    labels: dict[Edge, _Names] = {}
    roles: dict[tuple[Edge | None, Edge], _Names] = {}
    for event, concept, _, fillers in reading.statements:
        labels.setdefault(event, {})[local_name(concept)] = None
        for thing, _, match in fillers:
            labels.setdefault(thing, {})[local_name(match.category)] = None
            roles.setdefault((event, thing), {})[local_name(match.rule.role)] = None
    return labels, roles


def _possible(edge: Thing | Event) -> _Names:
    iris = edge.label.categories if isinstance(edge, Thing) else [sense.concept for sense in edge.label.senses]
    return dict.fromkeys(map(local_name, iris))
