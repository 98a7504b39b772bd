"""The page of a patent, the fragments that its script asks for, and the diagram of a part."""

from urllib.parse import quote

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from patentkb.web.diagram import HEIGHT, WIDTH, draw
from patentkb.web.marking import marked_text
from patentkb.web.patent import Patent
from patentkb.web.site import page, site_of, templates
from patentkb.web.trees import claim_tree, numbered_parts, parts_trees


def patent(request: Request) -> Response:
    patent = _patent(request)
    return page(
        "patent.html",
        patent=patent,
        text=marked_text(patent),
        trees=parts_trees(patent),
        numbered=numbered_parts(patent),
        claims=claim_tree(patent),
        quantity_count=sum(kind == "quantity" for kind, *_ in patent.spans),
    )


def facts(request: Request) -> Response:
    return page("list.html", facts=_patent(request).facts)


def quantities(request: Request) -> Response:
    return page("list.html", quantities=_patent(request).quantities)


def part(request: Request) -> Response:
    """What the claims say of a part stands with what the description says."""
    patent, chosen = _chosen(request)
    main = patent.main(chosen)
    same = {node for node in patent.parts if patent.main(node) == main}
    return page(
        "part.html",
        patent=patent,
        chosen=patent.parts[chosen],
        part=patent.parts[main],
        same=sorted(same),
        claims=sorted({int(claim) for node in same if (claim := patent.parts[node]["claim"])}),
        facts=[fact for fact in patent.facts if fact["subject_part"] in same or fact["object_part"] in same],
        quantities=[quantity for quantity in patent.quantities if quantity["owner_part"] in same],
        diagram=draw(patent, main),
        box=(WIDTH, HEIGHT),
    )


def diagram(request: Request) -> Response:
    patent, chosen = _chosen(request)
    svg = templates.get_template("diagram.svg").render(diagram=draw(patent, patent.main(chosen)), box=(WIDTH, HEIGHT))
    name = quote(f"{patent.id} {patent.label(chosen)}.svg", safe="")
    return Response(
        svg, media_type="image/svg+xml", headers={"Content-Disposition": f"attachment; filename*=UTF-8''{name}"}
    )


def _patent(request: Request) -> Patent:
    return site_of(request).patent(request.query_params.get("id", ""))


def _chosen(request: Request) -> tuple[Patent, str]:
    patent, part = _patent(request), request.query_params.get("part", "")
    if part not in patent.parts:
        raise HTTPException(404, f"{patent.id} has no part {part!r}; it may have been built again, so reload the page")
    return patent, part
