"""Maps as Python values, and their mathematics as the paper gives it."""

import copy
import doctest
import itertools
import pickle
import sys
import threading
import xml.etree.ElementTree as ET
from pathlib import Path

import attractor_cycle
import pytest
from attractor_cycle import FORMATS, Transformation, classes, parse, random

F = Transformation("([[4|5,3],2],1)")


def test_the_manual_and_the_docstring_are_true():
    page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, "manual", None, 0)
    for result in doctest.DocTestRunner().run(examples), doctest.testmod(attractor_cycle):
        assert result.failed == 0 < result.attempted


def test_the_papers_running_example():
    assert (F.images(), F.images(base=0), F(4), F(99)) == ([2, 1, 2, 3, 3], [1, 0, 1, 2, 2], 3, 99)
    assert (F.degree, F.rank, F.index, F.period) == (5, 3, 2, 2)
    assert (F.image(), F.kernel(), F.fixed_points()) == ([1, 2, 3], [[1, 3], [2], [4, 5]], [])
    assert (F.components(), F.pairs()[3]) == ([([1, 2], 5)], (4, 3))
    assert not (F.is_permutation or F.is_idempotent or F.is_constant)
    assert F.to("factors") == "[4,3,2,1|2][5,3|3]"
    assert Transformation("(4,[3,5])").to("acn", style="sgpdec") == "([3,5],4)"
    assert [parse(F.to(name), format=name) for name in FORMATS] == [[F]] * 13


@pytest.mark.parametrize("f", [F, Transformation("()"), Transformation("[1,2]", degree=4 * 10**9)])
def test_a_map_comes_back_whole(f):
    pickled = [pickle.loads(pickle.dumps(f, n)) for n in range(pickle.HIGHEST_PROTOCOL + 1)]
    for again in [eval(repr(f)), copy.deepcopy(f), *pickled]:
        assert (again, again.degree, hash(again)) == (f, f.degree, hash(f))


def test_the_released_pickle_opens():
    stored = Path(__file__).parents[2] / "tests/released/files/maps.pickle"
    *maps, error = pickle.loads(stored.read_bytes())
    assert [(str(f), f.degree) for f in maps] == [("(1,[2|3,4])", 4), ("()", 7), ("[1,2]", 10**9)]
    assert isinstance(error, attractor_cycle.ParseError)
    assert [fault.code for fault in error.diagnostics] == ["repeated-point"]


def test_order_is_that_of_image_lists_and_ignores_the_degree():
    lists = list(itertools.product([1, 2, 3], repeat=3))
    maps = [Transformation.from_images(images) for images in lists]
    assert sorted(set(maps)) == maps
    assert len({Transformation("(1,2)"), Transformation("(2,1)", degree=9)}) == 1
    assert str(F) != F
    with pytest.raises(AttributeError):
        F.degree = 6


def test_powers_of_any_size():
    p = Transformation("(1,2,3,4,5,6,7)")
    huge = 10**5000
    assert (p**huge, p**-huge, F**0) == (p ** (huge % 7), p ** (-huge % 7), Transformation("()"))
    assert F**huge == F * F


def test_classes_and_conjugacy():
    assert [sum(1 for _ in classes(n)) for n in range(1, 6)] == [1, 3, 7, 19, 47]
    assert next(classes(1000)).degree == 1000
    f, g = Transformation("([1,2],3,4)"), Transformation("([2,3],1,4)")
    assert f.conjugate_by(f.conjugator_to(g)) == g and g.class_representative() == f
    assert f.conjugator_to(F) is None


def test_random_maps():
    assert random(50, seed=1) == random(50, seed=1) != random(50, seed=2)
    assert random(50, rank=7).rank == 7


def test_a_notebook_gets_a_picture_or_else_the_word():
    assert len(ET.fromstring(F._repr_svg_()).findall(".//{*}circle")) == 5
    assert Transformation("[1,2001]")._repr_svg_() is None


@pytest.mark.parametrize(
    ("error", "code"),
    [
        (TypeError, "Transformation([2, 1])"),
        (TypeError, "Transformation.from_images([1.0])"),
        (TypeError, "Transformation.from_images({1: 2, 2: 2})"),
        (TypeError, "F * 2"),
        (TypeError, "F ** 0.5"),
        (TypeError, "pow(F, 2, 3)"),
        (TypeError, "F < 1"),
        (ValueError, "F(-1)"),
        (ValueError, "F(0)"),
        (ValueError, "F ** -1"),
        (ValueError, "F.to('json')"),
        (ValueError, "F.images(base=2)"),
        (ValueError, "Transformation.from_images([2])"),
        (ValueError, "Transformation.from_images([2**32 - 1], base=0)"),
        (ValueError, "random(3, rank=4)"),
        (OverflowError, "F(2**32)"),
        (OverflowError, "Transformation('[1,4000000000]').kernel()"),
        (OverflowError, "Transformation('[1,200000000]').to('gap')"),
        (OverflowError, "Transformation.from_images(itertools.count(1))"),
        (OverflowError, "random(4 * 10**9)"),
        (OverflowError, "classes(4 * 10**9)"),
    ],
)
def test_wrong_use_raises_the_usual_exception(error, code):
    with pytest.raises(error):
        eval(code)


def test_long_work_lets_other_threads_run():
    """With no forced switches, this thread goes on only if the worker lets go of the GIL."""
    word, results = str(random(1 << 21, seed=1)), []
    worker = threading.Thread(target=lambda: results.append(Transformation(word)))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        was_still_working = not results
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert was_still_working and results


def test_pictures_take_labels_and_a_box():
    f = Transformation("[1,2]")
    assert ">a&lt;b</text>" in f.draw(labels=["a<b", 7])
    assert ">0</text>" in f.draw(labels="from-0")
    assert "mm" in f.draw(fit="40x30mm").splitlines()[0]
    assert "{\\times}2" in Transformation("(1,2)(3,4)").draw("tikz", distinct=True)
    for options in ({"labels": ["a"]}, {"labels": "roman"}, {"fit": "40x30"}, {"to": "png"}):
        with pytest.raises(ValueError):
            f.draw(**options)
