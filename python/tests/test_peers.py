"""Agreement with libsemigroups, SymPy and NumPy."""

import numpy as np
from attractor_cycle import Transformation, parse, random
from libsemigroups_pybind11 import FroidurePin, Transf
from sympy import Integer
from sympy.combinatorics import Permutation


def test_three_words_generate_all_maps_of_four_points():
    words = ["(1,2)", "(1,2,3,4)", "[1,2]"]
    generators = [Transf(Transformation(word, degree=4).images(base=0)) for word in words]
    assert FroidurePin(generators).size() == 256


def test_libsemigroups_agrees_on_products():
    for seed in range(200):
        f, g = random(1 + seed % 12, seed=seed), random(1 + seed % 12, seed=seed + 1000)
        product = Transf(f.images(base=0)) * eval(g.to("libsemigroups"))
        assert Transformation.from_images(product.images(), base=0) == f * g
        assert parse(repr(product), format="libsemigroups") == [f * g]
        assert product.rank() == (f * g).rank


def test_sympy_agrees_on_permutations():
    for n in range(1, 60):
        p, q = random(n, rank=n, seed=n), random(n, rank=n, seed=n + 100)
        a, b = Permutation(p.images(base=0)), Permutation(q.images(base=0))
        for ours, theirs in [(p * q, a * b), (p**-5, a**-5), (p.conjugate_by(q), a ^ b)]:
            assert ours == Transformation.from_images(theirs.array_form, base=0)
        cycles = "".join(f"({','.join(str(x + 1) for x in cycle)})" for cycle in a.cyclic_form)
        assert (str(p), p.period) == (cycles or "()", a.order())


def test_other_libraries_integers_are_integers():
    p = Transformation("(1,2,3)")
    for images in np.array([2, 3, 1], dtype=np.uint8), map(Integer, [2, 3, 1]):
        assert Transformation.from_images(images) == p
    assert (p(np.int64(3)), p ** np.int8(-128), p ** Integer(2)) == (1, p, p * p)
