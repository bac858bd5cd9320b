"""Faulty texts."""

import json
import pickle
from pathlib import Path

import pytest
from attractor_cycle import ParseError, Transformation, check, parse


def test_an_error_shows_its_carets_and_survives_pickling():
    with pytest.raises(ValueError) as caught:
        Transformation("(1,2,1)")
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, ParseError) and error.diagnostics == check("(1,2,1)")
    assert "1 │ (1,2,1)\n  │  -   ^ written again here" in str(error)


@pytest.mark.parametrize("before", ["", "\ufeff", "# é𝔸\ud800\r\n𝔹 = ", "# " + "é" * 999 + "\n"])
def test_offsets_index_the_string(before):
    text = before + "(1\u00a02\u30003)"
    [fault] = check(text)
    [label], [fix] = fault.labels, fault.fixes
    assert (fault.code, text[label.start : label.end]) == ("missing-separator", "2")
    assert (fix.safe, fix.apply(text)) == (True, before + "(1,2,3)")


def test_the_conformance_suite():
    suite = Path(__file__).parents[2] / "tests/conformance/invalid.jsonl"
    for row in map(json.loads, suite.read_text(encoding="utf-8").splitlines()):
        with pytest.raises(ParseError) as caught:
            Transformation(row["word"], degree=row.get("degree"), strict="strict" in row)
        [fault] = caught.value.diagnostics
        start = len(row["word"].encode()[: row["start"]].decode())
        assert (fault.code, fault.labels[0].start) == (row["code"], start)


def test_every_faulty_map_of_a_text_is_reported():
    with pytest.raises(ParseError) as caught:
        parse("Transformation([3])\n(1,2)\nSize(S);", format="gap")
    codes = [fault.code for fault in caught.value.diagnostics]
    assert codes == ["image-out-of-range", "malformed-input"]
    assert len(check("(1,1)\n" * 5000)) == 1000


def test_a_doubtful_line_is_an_error_in_a_list_and_a_warning_from_gap():
    text = "( 1, 2, 3, 4, 5, 6, 7, 8, 9,10,11,12)\n(13,14)"
    with pytest.raises(ParseError, match="wrapped-permutation"):
        parse(text)
    with pytest.warns(UserWarning, match="wrapped-permutation"):
        assert len(parse(text, format="gap")) == 1


def test_against_takes_a_map_several_or_a_text():
    def codes(text, against, **options):
        return [fault.code for fault in check(text, against=against, **options)]

    swap = Transformation("(1,2)")
    assert codes("(2,1)", swap) == codes("(2,1)", "[2,1,3]", against_format="images") == []
    assert codes("[1,2]\n(1,2)", [swap, swap, swap]) == ["other-map", "no-partner"]
    assert codes("a = (1,2)\nb = ()", "b = ()\na = (2,1)") == []
    with pytest.raises(ParseError):
        check("(1,2)", against="(1,1)")
    with pytest.raises(TypeError):
        check("(1,2)", against=[2, 1])
