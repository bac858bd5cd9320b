"""The package says of a text what the command says."""

import json
import subprocess
from pathlib import Path

import pytest
from attractor_cycle import check

ROOT = Path(__file__).parents[2]
CORPUS = (ROOT / "tests/data/cases/front-ends.jsonl").read_text(encoding="utf-8")


def said_by_command(text, format):
    command = ["cargo", "run", "-q", "--", "check", "--message-format", "json", "--from", format]
    run = subprocess.run(command, cwd=ROOT, input=text.encode(), capture_output=True, check=False)
    return [json.loads(line) for line in run.stdout.splitlines()]


@pytest.mark.parametrize("row", [json.loads(line) for line in CORPUS.splitlines()])
def test_the_same_codes_places_and_fixes(row):
    text = row["text"]

    def place(part):
        return tuple(len(text.encode()[: part[end]].decode()) for end in ["start", "end"])

    found = check(text, row["format"])
    assert [fault.code for fault in found] == row["codes"]
    for ours, theirs in zip(found, said_by_command(text, row["format"]), strict=True):
        assert (ours.code, ours.severity) == (theirs["code"], theirs["severity"])
        assert [(it.start, it.end) for it in ours.labels] == list(map(place, theirs["labels"]))
        for fix, other in zip(ours.fixes, theirs["fixes"], strict=True):
            assert fix.safe == other["safe"]
            edits = [(*place(edit), edit["text"]) for edit in other["edits"]]
            assert [(edit.start, edit.end, edit.text) for edit in fix.edits] == edits
        assert "--" not in " ".join(ours.notes)


def test_a_comparison_keeps_the_warnings():
    [fault] = check("a = (1,2)\na = (1,2)", against="(1,2)\n(1,2)")
    assert fault.code == "duplicate-name"
