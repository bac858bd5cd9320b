"""Measures how well `acn` explains the runs of cycles in some folders of LaTeX and Markdown.

Usage: python3 tests/real_cycles.py ACN FOLDER...

`docs/testing.md` has the method and the figures. Nothing here shares code with the library.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

SPACE = r"(?:\s|~|\\[,;: ]|\\quad)"
CYCLE = re.compile(rf"(?:\\left)?\({SPACE}*\d+(?:(?:{SPACE}|,)+\d+)*{SPACE}*(?:\\right)?\)")
RUN = re.compile(rf"{CYCLE.pattern}(?: *{CYCLE.pattern})*")
# No document has a point this large, so such a number is several.
LEAST_RUN_TOGETHER = 100


def points(cycle: str) -> list[int]:
    numbers = re.findall(r"\d+", cycle)
    if len(numbers) == 1:
        return [int(digit) for digit in numbers[0]]
    has_comma = "," in cycle.replace(r"\,", "")
    found = []
    for number in numbers:
        is_several = not has_comma and int(number) >= LEAST_RUN_TOGETHER
        found += [int(digit) for digit in number] if is_several else [int(number)]
    return found


def is_cycle(numbers: list[int]) -> bool:
    return 0 not in numbers and len(set(numbers)) == len(numbers)


def product(cycles: list[list[int]]) -> dict[int, int]:
    """The points that move, each with its image, if the first cycle is applied first."""
    moves = {}
    for start in {point for cycle in cycles for point in cycle}:
        point = start
        for cycle in cycles:
            if point in cycle:
                point = cycle[(cycle.index(point) + 1) % len(cycle)]
        if point != start:
            moves[start] = point
    return moves


def cycles_of(run: str) -> list[list[int]]:
    return [points(cycle) for cycle in CYCLE.findall(run)]


def fixed(text: str, fix: dict) -> str:
    data = text.encode()
    for edit in reversed(fix["edits"]):
        data = data[: edit["start"]] + edit["text"].encode() + data[edit["end"] :]
    return data.decode()


def is_explained(acn: str, run: str) -> bool | None:
    """Whether a run has one error whose first fix gives its map. None if it is a valid word."""
    command = [acn, "check", "--paragraphs", "--message-format", "json", "-e", run]
    lines = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    errors = [json.loads(line) for line in lines.splitlines()]
    if not errors:
        return None
    if len(errors) > 1 or not errors[0]["fixes"]:
        return False
    command = [acn, "convert", "--to", "images", "-e", fixed(run, errors[0]["fixes"][0])]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    images = [int(image) for image in re.findall(r"\d+", result.stdout)]
    moves = {point: image for point, image in enumerate(images, 1) if point != image}
    return result.returncode == 0 and moves == product(cycles_of(run))


def main(acn: str, *folders: str) -> None:
    files = [path for folder in folders for path in Path(folder).rglob("*")]
    texts = [path.read_text(errors="replace") for path in files if path.suffix in (".tex", ".md")]
    runs = sorted({run for text in texts for run in RUN.findall(text)})
    tallies: dict[str, list[bool]] = {"one cycle": [], "disjoint cycles": [], "products": []}
    for run in runs:
        cycles = cycles_of(run)
        verdict = is_explained(acn, run) if all(map(is_cycle, cycles)) else None
        if verdict is None:
            continue
        if not verdict:
            print("missed:", run)
        is_disjoint = is_cycle([point for cycle in cycles for point in cycle])
        several = "disjoint cycles" if is_disjoint else "products"
        tallies[several if len(cycles) > 1 else "one cycle"].append(verdict)
    for kind, verdicts in tallies.items():
        print(f"{kind}: {sum(verdicts)} of {len(verdicts)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
