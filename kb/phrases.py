"""Reading a query's parameter as the parser reads a patent."""

from patentkb.corpora import read_text
from patentkb.parser import load_grammar, parse_document
from patentkb.parser.objects import Quantity


def read_quantity(phrase: str) -> Quantity | None:
    """The one quantity in a phrase such as "10 to 50 nm", if it converts to SI."""
    quantities = parse_document(read_text(f"The value is {phrase}."), load_grammar()).quantities
    if len(quantities) != 1 or not quantities[0].si_unit:
        return None
    return quantities[0]
