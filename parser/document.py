"""A document to its individuals and role bindings."""

from collections.abc import Callable

from patentkb.corpora import Document
from patentkb.corpora.document import Claim, Paragraph
from patentkb.corpora.sentences import sentences
from patentkb.parser import function_words as fw
from patentkb.parser.assertion import assert_reading
from patentkb.parser.chart import Chart
from patentkb.parser.claims import Claims
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.conformance import conform
from patentkb.parser.discourse import Discourse
from patentkb.parser.edges import Thing
from patentkb.parser.gaps import GapCounter
from patentkb.parser.groups import Break
from patentkb.parser.objects import Analysis
from patentkb.parser.patterns import group_with_rules, parse_with_rules
from patentkb.parser.proper_names import rejoined
from patentkb.parser.terms import begin_terms
from patentkb.parser.words import read_words


def parse_document(document: Document, grammar: CompiledGrammar) -> Analysis:
    return read_document(document, grammar, parse_with_rules)


def read_document(document: Document, grammar: CompiledGrammar, parse: Callable[..., Chart]) -> Analysis:
    """`parse` stands for `parse_with_rules`, so that a caller can watch each sentence go by."""
    reader = _Reader(document, grammar, parse)
    for paragraph in document.paragraphs:
        if paragraph.section != "title":
            reader.read_paragraph(paragraph)
    for claim in document.claims:
        reader.read_claim(claim)
    reader.claims.finish()
    conform(reader.analysis, document.text, grammar)
    reader.analysis.gaps = list(reader.gaps.gaps.values())
    return reader.analysis


class _Reader:
    def __init__(self, document: Document, grammar: CompiledGrammar, parse: Callable[..., Chart]) -> None:
        self.parse = parse
        self.text = document.text
        self.grammar = grammar
        self.analysis = Analysis(words=len(self.text.split()))
        self.discourse = Discourse(self.analysis.individuals)
        self.claims = Claims(document, grammar, self.analysis, self.discourse)
        self.gaps = GapCounter()
        self.terms = begin_terms(self.text)

    def read_paragraph(self, paragraph: Paragraph) -> None:
        topic: list[Thing] = []
        for start, end in rejoined(self.text, sentences(self.text, paragraph.start, paragraph.end), self.grammar):
            words = read_words(self.text, start, end, self.grammar)
            words.terms = self.terms
            groups = group_with_rules(words, self.grammar, topic=topic)
            self.terms.learn(groups)
            self.gaps.count(groups)
            chart = self.parse(groups, self.grammar, topic=topic)
            topic = chart.topic
            assert_reading(chart, words, self.analysis, self.discourse.resolve, paragraph.section, None)

    def read_claim(self, claim: Claim) -> None:
        omit = dict([claim.reference]) if claim.reference else None
        words = read_words(self.text, claim.start, claim.end, self.grammar, omit)
        words.terms = self.terms
        outline = {
            clause.start: Break(fw.BREAK, "item", clause.start, clause.start, parent=clause.parent)
            for clause in claim.clauses
        }
        groups = group_with_rules(words, self.grammar, outline)
        self.gaps.count(groups)
        chart = self.parse(groups, self.grammar, in_claim=True)
        assert_reading(chart, words, self.analysis, self.claims.enter(claim, words, chart), "claims", claim.number)
