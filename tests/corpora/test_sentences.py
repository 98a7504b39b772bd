import pytest

from patentkb.corpora.sentences import sentences


@pytest.mark.parametrize(
    "expected",
    [
        ["The lid 4 is shown in FIG. 1.", "It is round."],
        ["See FIGS. 2A and 2B and Fig. 3 for the hinge."],
        ["U.S. Pat. No. 1,234,567 shows a latch.", "Ser. No. 12/345,678 does not."],
        ["The paper of the group et al. (1999) reports a gel."],
        ["A metal, e.g. Inconel, is used, i.e. No polymer."],
        ["The bath is held at 80° C.", "Rinsing follows."],
        ["The bath is held at 80 °C.", "Rinsing follows."],
        ["The bath is held at 80° C. for an hour."],
        ["Heat to 80° C. (176° F.) and stir."],
        ["It takes nails, screws, etc.", "Glue is optional."],
        ["It takes nails, screws, etc. in any number."],
        ["The rod turns about the axis X.", "Bearings hold it."],
        ["It is sold by Example Co. Ltd. Tokyo."],
        ["It is sold by Example Inc.", "The grade is fine."],
        ["1. The gap is 0.5 mm.", "2 shims fill it."],
        ['It is called a "boss."', "Is it hollow?", "No."],
    ],
)
def test_boundaries(expected):
    text = f"xx {' '.join(expected)} yy"
    assert [text[start:end] for start, end in sentences(text, 2, len(text) - 2)] == expected


def test_blank_span_has_no_sentence():
    assert sentences("a   b", 1, 4) == []
