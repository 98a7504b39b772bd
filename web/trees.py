"""The parts tree and the claim tree of a patent."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from patentkb.reports.tables import natural_order
from patentkb.web.patent import Patent, Record

_DEEPEST = 8


@dataclass
class Branch:
    part: str
    branches: list["Branch"] = field(default_factory=list)

    @property
    def size(self) -> int:
        return 1 + sum(branch.size for branch in self.branches)


def parts_trees(patent: Patent) -> list[Branch]:
    """The largest first. A part of several wholes stands under each, and opens out under the one nearest the top."""
    unopened = defaultdict[str, list[str]](list)
    for whole, part in sorted(patent.pairs("has_part"), key=lambda pair: not patent.parts[pair[1]]["numeral"]):
        unopened[whole].append(part)
    parts = {part for _, part in patent.pairs("has_part")}
    trees = []
    # Wholes that are parts too come last: they are left only if they lie on a cycle, or very deep.
    for top in sorted(unopened, key=lambda whole: (whole in parts, not patent.parts[whole]["numeral"])):
        if top in unopened:
            trees.append(Branch(top))
            level = trees[-1:]
            for _ in range(_DEEPEST):
                for branch in level:
                    branch.branches = [Branch(part) for part in unopened.pop(branch.part, ())]
                level = [below for branch in level for below in branch.branches]
    return sorted(trees, key=lambda tree: -tree.size)


def numbered_parts(patent: Patent) -> list[Record]:
    numbered = (part for part in patent.parts.values() if part["numeral"] and not part["described_as"])
    return sorted(numbered, key=lambda part: natural_order(part["numeral"]))


def claim_tree(patent: Patent) -> Iterator[tuple[int, Record, list[tuple[int, Record]]]]:
    """Each claim with its depth and its elements, after the first earlier claim that it depends on."""
    dependents, seen = defaultdict[str, list[Record]](list), set[str]()
    for claim in patent.claims:
        parents = (parent for parent in claim["depends_on"].split() if parent in seen)
        dependents[next(parents, "")].append(claim)
        seen.add(claim["claim"])
    elements = _elements(patent)
    waiting = [(0, claim) for claim in reversed(dependents.pop("", []))]
    while waiting:
        depth, claim = waiting.pop()
        yield depth, claim, elements.pop(claim["claim"], [])
        waiting += [(depth + 1, below) for below in reversed(dependents.pop(claim["claim"], []))]


def _elements(patent: Patent) -> dict[str, list[tuple[int, Record]]]:
    found, depths = defaultdict[str, list[tuple[int, Record]]](list), dict[tuple[str, str], int]()
    for element in patent.elements:
        claim = element["claim"]
        depth = depths[claim, element["element"]] = depths.get((claim, element["parent"]), -1) + 1
        found[claim].append((depth, element))
    return found
