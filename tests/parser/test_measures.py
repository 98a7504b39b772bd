import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from patentkb.ontology.files import builtin_files
from patentkb.ontology.units import read_units
from patentkb.parser.measures import find_measures
from patentkb.parser.tokens import tokenize


@pytest.fixture(scope="module")
def units():
    graph = rdflib.Graph()
    for path in builtin_files():
        graph.parse(path)
    return read_units(graph)


def measures(text, units):
    return find_measures(tokenize(text, 0, len(text)), units)


def brief(quantity):
    low, high = ("" if end is None else f"{end:g}" for end in (quantity.minimum, quantity.maximum))
    number = f"{low}..{high}" if quantity.value is None else f"{quantity.value:g}"
    return f"{'~' * quantity.approximate}{number} {quantity.unit_text}".strip()


READINGS = """
The wall is 2 mm thick. | 2 mm
The gap is about 0.5-2 μm. | ~0.5..2 μm
It is held at 0.1mm-0.5mm. | 0.1..0.5 mm
It is held at 1 μm-3 μm. | 1..3 μm
It is held at 5~10 mm. | 5..10 mm
It is dried between 40 and 60° C. for two hours. | 40..60 ° C; 2 hours
It is dried at 20° to 30° C. | 20..30 ° C
It is cooled from 90 to 20 °C. | 20..90 °C
It is stored at -20 to -5°C. | -20..-5 °C
It is stirred for 30 minutes to 2 hours. | 0.5..2 hours
It is stirred for twenty-four hours and ten (10) minutes. | 24 hours; 10 minutes
It rests for half an hour. | 0.5 hour
It takes a 10-minute rest in a 5-mm-wide slot. | 10 minute; 5 mm
The load is at least 5 kN. | 5.. kN
The load is not more than about 5 kN. | ~..5 kN
The load should not be less than 5 kN. | 5.. kN
The load does not exceed 5 kN. | ..5 kN
The load is 5 kN or less. | ..5 kN
The load is 5 kN or more preferably 8 kN. | 5 kN; 8 kN
The film is not less than 2 nm and not more than 9 nm. | 2..9 nm
The film is 2 nm or more and 9 nm or less. | 2..9 nm
It satisfies 4 μm ≤ T ≤ 12 μm. | 4..12 μm
It is added over 10 minutes under 2 bar at over 50 °C. | 10 minutes; 2 bar; 50.. °C
It is kept at 25 ± 2 °C. | 23..27 °C
It measures 10 mm ± 5%. | 9.5..10.5 mm
It is true to +/-0.1 mm. | -0.1..0.1 mm
It is cut to 10, 20 or 30 mm. | 10 mm; 20 mm; 30 mm
The tile measures 4 × 6 cm. | 4 cm; 6 cm
It is washed with brine (3 × 50 mL). | 50 mL
A 3/8 inch bolt and a 1 1/2" nut are used. | 0.375 inch; 1.5 "
A 2½ inch pipe is used. | 2.5 inch
It is cured at 1.2×10³ Pa or 3x10-4 Torr. | 1200 Pa; 0.0003 Torr
The dose is 5E15 atoms/cm2 to 1×10^16 atoms/cm2. | 5e+15..1e+16 atoms/cm2
It conducts 10⁻⁶ S/cm. | 1e-06 S/cm
It holds 1,5 kg or 0,125 kg or 1,500 kg. | 1.5 kg; 0.125 kg; 1500 kg
It holds 5 to 10% by weight of tin. | 5..10 % by weight
It holds 5% or less by weight of tin. | ..5 % by weight
It holds between 80 mol % and 100%. | 80..100 mol %
It draws about 70 [W]. | ~70 W
It has a pH of about 6 to 8. | ~6..8 pH
It is buffered at pH 7.4. | 7.4 pH
Bands (cm-1): 3400 (broad), 1650, 750 | 3400 cm-1; 1650 cm-1; 750 cm-1
Salt (2g, 10 mmol) is added. | 2 g; 10 mmol
Take 1 kg of sand and 200g lime. | 1 kg; 200 g
The pin 12 in the bore 14 is 2 in. long. | 2 in
The arms 20 a and 20 b carry a current of 20 A. | 20 A
We heat the plate 12 to 100 °C. | 100 °C
It has a layer 10 to 20 nm thick. | 10..20 nm
As in Example 1, 2 g of salt is added. | 2 g
The plate 12 and 5 mm of foam are glued. | 5 mm
The index is 1.45. | 1.45
The count n is from 2 to 10. | 2..10
The weight is greater than 5,000. | 5000..
They are mixed in a ratio of 1:4 to 1:2. | 0.25..0.5
"""

NO_QUANTITIES = """
The plate 20A rests on the lever 12m and the pins 5s.
The arms 20 g and 20 h hold the gizmos 7A, 7C and 7F.
The springs (12g, 12h) press the pawls (14,16).
FIGS. 2A-2C and Table 3.1 show the cam of claims 1 to 3.
See U.S. Pat. No. 5,111,222 and 35 U.S.C. 119.
It has at least one arm, two or more legs and at least 3 feelers.
At least one second electrode joins the two parts.
The frame 21 at least partly covers the bar 4 in the slot.
It was known in the 1990s.
A needle valve 9 meters the fuel.
The link follows IEEE 802.11 and version 2.0.1.
A 2,4-dichloro-1H-indole is grown in RPMI-1640 on SiO2.
The flag is set to "1" as shown at 12C.
2.1 Overview
[0012] A valve is shown.
"""


@pytest.mark.parametrize("row", READINGS.strip().splitlines())
def test_reading(row, units):
    text, expected = row.split(" | ")
    assert "; ".join(brief(measure.quantity) for measure in measures(text, units)) == expected


@pytest.mark.parametrize("text", NO_QUANTITIES.strip().splitlines())
def test_numerals_and_counts_are_no_quantities(text, units):
    assert measures(text, units) == []


@pytest.mark.parametrize(
    ("written", "value", "si_unit", "qudt"),
    [
        ("2 mm", 0.002, "m", "MilliM"),
        ("212° F.", 373.15, "K", "DEG_F"),
        ("5 °C higher", 5, "K", "DEG_C"),
        ("6 °C/min", 0.1, "K/s", "DEG_C-PER-MIN"),
        ("2 g/cm3", 2000, "kg/m³", "GM-PER-CentiM3"),
        ("2 g cm⁻³", 2000, "kg/m³", "GM-PER-CentiM3"),
        ("2 grams per cubic centimeter", 2000, "kg/m³", "GM-PER-CentiM3"),
        ("2 kg/cm²", 196133, "Pa", "KiloGM_F-PER-CentiM2"),
        ("2 kN/m2", 2000, "Pa", ""),
        ("2 W/(m·K)", 2, "W/(m·K)", "W-PER-M-K"),
        ("2 mPa s", 0.002, "Pa·s", "MilliPA-SEC"),
        ("6 g/10 min", 1e-5, "kg/s", ""),
        ("2 dB/km", 0.002, "dB/m", ""),
        ("2×10⁻⁶/K", 2e-6, "1/K", ""),
        ("2 wt.%", 0.02, "kg/kg", ""),
        ("2 vol %", 0.02, "m³/m³", ""),
        ("2 N", 2, "N", "N"),
        ("2 N HCl", 2000, "eq/m³", ""),
        ("2 mg/tablet", None, "", ""),
    ],
)
def test_conversion(written, value, si_unit, qudt, units):
    (measure,) = measures(f"It is {written}", units)
    quantity = measure.quantity
    assert (quantity.si_minimum, quantity.si_maximum, quantity.si_unit) == (value, value, si_unit)
    assert quantity.unit.rpartition("/")[2] == qudt


@pytest.mark.parametrize(
    "covered",
    ["in the range of from about 1 to about 5 wt %", "not more than 80° C.", "between 1 and 2 bar", "5 mm or less"],
)
def test_a_measure_covers_its_wording(covered, units):
    text = f"It stays {covered} for now."
    tokens = tokenize(text, 0, len(text))
    (measure,) = find_measures(tokens, units)
    assert text[measure.quantity.start : measure.quantity.end] == covered
    assert tokens.words[: measure.first] + tokens.words[measure.last :] == ["It", "stays", "for", "now", "."]


def test_a_unit_implies_its_attribute(units):
    found = measures("It runs at 80 °C and 12 V with a gain of 0.5.", units)
    assert [(m.quantity.attribute, m.bare) for m in found] == [("temperature", False), ("voltage", False), ("", True)]


FRAGMENTS = (
    '0 1 10 2.5 1,000 ½ two half 9e99 - ± × / : , . ( ) ^ ⁻ ³ < ~ " % ° C mm g in per pH to and or not about less'
)


@settings(max_examples=300, deadline=None)
@given(st.lists(st.tuples(st.sampled_from(FRAGMENTS.split()), st.sampled_from(["", " "])), max_size=14))
def test_measures_never_overlap(units, fragments):
    text = "".join(fragment + space for fragment, space in fragments)
    tokens = tokenize(text, 0, len(text))
    last = 0
    for measure in find_measures(tokens, units):
        assert last <= measure.first < measure.last <= len(tokens.words)
        assert 0 <= measure.quantity.start < measure.quantity.end <= len(text)
        last = measure.last
