import pytest

from patentkb.reports import ReportError, saved_query

PUMP = "P 2/ü#"


def rows(frame, columns):
    return ["|".join(row) for row in frame[columns.split()].astype(object).fillna("").astype(str).values]


def test_parts_list(kb):
    frame = saved_query(kb, "parts-list", document="V1")
    assert list(frame) == ["numeral", "name", "category", "mentions", "part"]
    assert rows(frame, "numeral name") == ["2|frame", "9a|hinged lid", "10|valve", "12|hinged lid"]


def test_parts_tree_leaves_out_what_is_denied_or_prior_art(kb):
    assert set(rows(saved_query(kb, "parts-tree", document="V1"), "whole part")) == {"valve|hinged lid", "valve|cover"}


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"part": "LID"}, {f"{PUMP}|frame", "V1|frame"}),
        ({"part": "frame", "document": PUMP}, {f"{PUMP}|Hinged Lid"}),
        ({"part": "2"}, {"V1|hinged lid"}),
        ({"part": "li"}, set()),
        ({"part": '.*") } ([\\ #'}, set()),
    ],
)
def test_connections_go_both_ways_and_match_whole_words(kb, parameters, expected):
    assert set(rows(saved_query(kb, "connections", **parameters), "document connected_to")) == expected


def test_materials(kb):
    assert rows(saved_query(kb, "materials", part="lid"), "material documents") == ["steel|2", "brass|1"]


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"range": "0.1 to 0.2 cm"}, ["V1"]),
        ({"range": "0.11 inch"}, [PUMP, "V1"]),
        ({"range": "at least 1 m"}, [PUMP]),
        ({"range": "at most 3 mm", "part": "lid"}, ["V1"]),
        ({"range": "10 to 50 nm"}, []),
        ({"range": "0 to 5 kg"}, []),
    ],
)
def test_ranges_overlap_whatever_their_units(kb, parameters, expected):
    assert saved_query(kb, "attribute-range", attribute="thickness", **parameters)["document"].tolist() == expected


def test_means_plus_function(kb):
    assert rows(saved_query(kb, "means-plus-function"), "document claim function structure") == [
        "V1|1|sealing the cover|gland"
    ]


def test_a_claims_limitations_include_the_inherited_and_tell_alternatives_apart(kb):
    assert rows(saved_query(kb, "claim-limitations", document="V1", claim=4), "from_claim text applies") == [
        "1|A valve comprising|always",
        "1|a cover|always",
        "1|means for sealing the cover|always",
        "2|wherein the cover is round|in some alternatives",
        "3|wherein the stem is hollow|always",
        "4|The valve of claim 3 or 10 in red.|always",
    ]
    assert set(saved_query(kb, "claim-limitations", document="V1", claim=2)["from_claim"]) == {1, 2}


def test_shared_facts_ignore_case_and_the_order_of_a_connection(kb):
    assert rows(saved_query(kb, "shared-facts", document="V1", other=PUMP), "relation subject object") == [
        "connected_to|frame|hinged lid",
        "made_of|hinged lid|steel",
    ]
    assert saved_query(kb, "shared-facts", document="V1", other="Z3").empty


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("parts", {}, "no saved query 'parts'.*parts-list"),
        ("parts-list", {}, "needs the parameter document"),
        ("parts-list", {"document": "V1", "patent": "V1"}, "no parameter 'patent'"),
        ("parts-list", {"document": "> {} #"}, "no document '> {} #'"),
        ("attribute-range", {"attribute": "width", "range": "wide"}, "range must be .* with its unit"),
        ("claim-limitations", {"document": "V1", "claim": "two"}, "claim must be the claim's number"),
    ],
)
def test_wrong_parameters_are_explained(kb, name, parameters, message):
    with pytest.raises(ReportError, match=message):
        saved_query(kb, name, **parameters)
