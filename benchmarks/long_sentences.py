"""Show that parse time is linear in a sentence's length: python benchmarks/long_sentences.py"""

import time

from patentkb.corpora import read_text
from patentkb.parser import load_grammar, parse_document

SHAPES = {
    "a Markush group": ("A salt selected from the group consisting of ", "sodium 4-methyl{}benzoate, ", "and talc."),
    "claim elements": ("A kit comprising: ", "a lid {} fixed to the box; ", "and a key."),
    "a chain of phrases": ("A kit having a pin ", "in the end of a tube {} ", "of steel."),
    "conjoined verbs": ("A kit that ", "holds a pin {} and ", "turns."),
    "conjoined clauses": ("A kit, ", "wherein the pin {} is 2 mm long, ", "and turns."),
    "a list of measures": ("A kit whose width is ", "{} mm, ", "or 1 m."),
}


def main() -> None:
    grammar = load_grammar()
    print(f"{'CPU µs a word, at':24}{'2,000':>10}{'20,000':>10}{'200,000':>10} words")
    for name, (opening, item, closing) in SHAPES.items():
        costs = []
        for words in (2_000, 20_000, 200_000):
            body = "".join(item.format(number % 9000 + 1) for number in range(words // len(item.split())))
            document = read_text(f"What is claimed is:\n\n1. {opening}{body}{closing}")
            began = time.process_time()
            counted = parse_document(document, grammar).words
            costs.append(1e6 * (time.process_time() - began) / counted)
        print(f"{name:24}" + "".join(f"{cost:10.0f}" for cost in costs), flush=True)


if __name__ == "__main__":
    main()
