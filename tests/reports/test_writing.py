import made_up
import pandas as pd
import pytest

from patentkb.kb import KnowledgeBaseError
from patentkb.kb.store import publish_nquads
from patentkb.reports import ReportError, tables, write_reports, writing

COLUMNS = {
    "documents": "document source status message title words claims facts",
    "parts": "document part name numeral category mentions",
    "facts": "document section claim relation concept verb subject subject_numeral object object_numeral modality"
    " negated start end quote rule",
    "quantities": "document section claim owner attribute value min max approximate unit_text si_min si_max si_unit"
    " start end quote",
    "claims": "document claim status depends_on category preamble transition text",
    "elements": "document claim element parent name text",
    "findings": "document kind claim term message start end quote",
    "gaps": "word part_of_speech count documents example",
}


@pytest.fixture(scope="module")
def out(kb, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    write_reports(kb, folder)
    return folder


def rows(folder, name, columns):
    """The given columns of each row, joined by bars."""
    frame = pd.read_csv(folder / f"{name}.csv", dtype=str, keep_default_na=False)
    return ["|".join(row) for row in frame[columns.split()].values]


def test_an_empty_knowledge_base_gives_every_header(tmp_path):
    publish_nquads(tmp_path / "kb", b"")
    write_reports(tmp_path / "kb", tmp_path / "out")
    for name, columns in COLUMNS.items():
        frame = pd.read_csv(tmp_path / "out" / f"{name}.csv")
        assert frame.empty and list(frame)[: len(columns.split())] == columns.split()


def test_documents(out):
    assert rows(out, "documents", "document source status message words claims facts published applicants") == [
        "P 2/ü#|in/pump.txt|ok||18|0|2||",
        "V1|in/valve.txt|ok||70|5|7|2020-01-31|Applicant A; Applicant B",
        "Z3|in/blank.txt|ok||1|0|0||",
        "scan|in/scan.pdf|skipped|it has no text|||||",
    ]


def test_parts(out):
    found = rows(out, "parts", "document part name numeral category mentions claim described_as")
    assert len(found) == 12
    assert {"V1|thing1|hinged lid|9a 12|Component|4||", "V1|thing7|cover||Component|1|1|thing1"} < set(found)


def test_facts(out):
    columns = (
        "section claim relation concept subject subject_numeral object object_numeral modality negated choice quote"
    )
    assert rows(out, "facts", columns)[2:] == [
        "background||has_part|Inclusion|valve|10|gland||asserted|false||valves have a gland",
        "description||has_part|Inclusion|valve|10|lid|9a 12|asserted|false||The valve 10 has a lid 12",
        "description||made_of|Composition|hinged lid|9a 12|steel||asserted|false|choice0|lid is made of steel",
        "description||made_of|Composition|hinged lid|9a 12|brass||asserted|false|choice0|lid is made of steel or brass",
        "description||connected_to|Bolting|hinged lid|9a 12|frame|2|optional|false||may be bolted to the frame 2",
        "description||has_part|Inclusion|valve|10|spring||asserted|true||has no spring",
        "claims|1|has_part|Inclusion|valve|10|cover||asserted|false||comprising: a cover",
    ]


def test_quantities_keep_their_signs_while_text_is_defused(out):
    assert rows(out, "quantities", "owner attribute value min max approximate unit_text si_min si_max quote") == [
        "|wall thickness||2500||false|µm|0.0025||at least 2500 µm",
        "hinged lid|thickness||2|3|true|mm|0.002|0.003|2 to 3 mm",
        "||-5|||false|°C|268.15|268.15|'-5 °C",
    ]
    assert rows(out, "documents", "title")[0] == "'=Pump"
    assert (out / "quantities.csv").read_bytes().startswith(b"\xef\xbb\xbfdocument,")


def test_claims_elements_and_findings(out):
    assert rows(out, "claims", "claim status depends_on category preamble transition scope") == [
        "1|active||apparatus|A valve|comprising|open",
        "2|active|1||||",
        "3|active|1 2||||",
        "4|active|3 10||||",
        "5|cancelled|||||",
    ]
    assert rows(out, "elements", "claim element parent name text function numeral")[:2] == [
        "1|1||cover|a cover||9a 12",
        "1|2|1|means|means for sealing the cover|sealing the cover|",
    ]
    assert rows(out, "findings", "kind claim term quote") == ["antecedent_missing|3|stem|the stem"]


def test_gaps_are_summed_over_documents(out):
    assert rows(out, "gaps", COLUMNS["gaps"]) == ["gland|noun|3|2|a gland", "sum|verb|1|1|'=SUM(A1)"]


def test_neither_batches_nor_the_order_of_loading_change_a_report(tmp_path, monkeypatch):
    documents = [made_up.valve(), made_up.pump(), made_up.blank()]
    write_reports(made_up.publish(tmp_path / "kb1", *documents), tmp_path / "one")
    monkeypatch.setattr(tables, "_BATCH_ROWS", 1)
    write_reports(made_up.publish(tmp_path / "kb2", *documents[::-1]), tmp_path / "two")
    for name in COLUMNS:
        assert (tmp_path / f"one/{name}.csv").read_bytes() == (tmp_path / f"two/{name}.csv").read_bytes()


def test_a_failed_write_leaves_the_old_report(kb, tmp_path, monkeypatch):
    def fill_the_disk(frames, output):
        output.write(b"half")
        raise OSError(28, "No space left on device")

    (tmp_path / "documents.csv").write_text("old")
    monkeypatch.setattr(writing, "write_csv", fill_the_disk)
    with pytest.raises(KnowledgeBaseError, match="documents.csv: not written: No space"):
        write_reports(kb, tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_users_queries_become_reports_and_a_faulty_one_holds_back_none(kb, tmp_path):
    (tmp_path / "a-faulty.rq").write_text("SELECT {")
    (tmp_path / "b-latin.rq").write_bytes(b"# caf\xe9")
    (tmp_path / "mine.rq").write_text('SELECT (-1.5 AS ?n) ("-1+1" AS ?t) ("@x" AS ?u) {}', "utf-8-sig")
    with pytest.raises(ReportError, match=r"a-faulty\.rq: syntax error.*\n.*b-latin\.rq: not UTF-8"):
        write_reports(kb, tmp_path / "out", queries=tmp_path)
    assert rows(tmp_path / "out", "mine", "n t u") == ["-1.5|'-1+1|'@x"]


@pytest.mark.parametrize(("file", "message"), [("Facts.rq", "standard report"), ("notes.txt", "with .rq files")])
def test_a_wrong_folder_of_queries_is_refused_before_any_work(kb, tmp_path, file, message):
    (tmp_path / file).write_text("ASK {}")
    with pytest.raises(ReportError, match=message):
        write_reports(kb, tmp_path / "out", queries=tmp_path)
    assert not (tmp_path / "out").exists()
