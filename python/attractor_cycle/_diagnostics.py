"""What is wrong with a text, as plain data. All offsets index the Python string."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Label:
    """A place, `text[start:end]`: the fault itself if `primary`, or else its context."""

    primary: bool
    start: int
    end: int
    message: str


@dataclass(frozen=True)
class Edit:
    """The `text` that takes the place of the characters from `start` up to `end`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Fix:
    """One way to repair a fault. It is `safe` if the text can mean nothing else."""

    message: str
    safe: bool
    edits: tuple[Edit, ...]

    def apply(self, text: str) -> str:
        """The corrected text."""
        parts, done = [], 0
        for edit in self.edits:
            parts += [text[done : edit.start], edit.text]
            done = edit.end
        return "".join(parts) + text[done:]


@dataclass(frozen=True)
class Diagnostic:
    """One fault. Its `code` is stable, its first label is the primary one, and its likeliest fix
    comes first."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    labels: tuple[Label, ...]
    notes: tuple[str, ...]
    fixes: tuple[Fix, ...]


class ParseError(ValueError):
    """A text could not be read. Its message shows each fault, and `diagnostics` has the data."""

    __module__ = "attractor_cycle"

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = list(diagnostics)
