"""The attractor-cycle notation for maps of a finite set, read by its reference grammar.

>>> f = Transformation("([1,2],3,4)")
>>> f(1), f.images()
(2, [2, 3, 4, 2])
"""

from ._diagnostics import Diagnostic, Edit, Fix, Label, ParseError
from ._native import FORMATS, Transformation, __version__, check, classes, parse, random

__all__ = [
    "FORMATS",
    "Diagnostic",
    "Edit",
    "Fix",
    "Label",
    "ParseError",
    "Transformation",
    "__version__",
    "check",
    "classes",
    "parse",
    "random",
]
