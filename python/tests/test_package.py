"""The wheel, and how the package behaves in a process."""

import importlib.metadata
import multiprocessing
import subprocess
import sys
from pathlib import Path

import attractor_cycle
import pytest
from attractor_cycle import Transformation, random


def test_the_wheel_has_its_licences_a_description_and_a_version():
    wheel = importlib.metadata.distribution("attractor-cycle")
    assert attractor_cycle.__version__ == wheel.version
    assert "Egri-Nagy" in wheel.read_text("METADATA") and wheel.metadata["Summary"]
    for name in ["LICENSE-APACHE", "LICENSE-MIT"]:
        text = (Path(__file__).parents[2] / name).read_text()
        assert wheel.read_text(f"licenses/{name}.txt") == text


def draw(_):
    return random(30)


def test_forked_workers_draw_different_maps():
    draw(0)
    with multiprocessing.get_context("fork").Pool(4) as pool:
        assert len(set(pool.map(draw, range(1000), chunksize=10))) == 1000


def test_a_signal_stops_a_loop_over_classes():
    script = (
        "import collections, signal, attractor_cycle\n"
        "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
        "signal.setitimer(signal.ITIMER_REAL, 0.2)\n"
        "collections.deque(attractor_cycle.classes(22), maxlen=0)"
    )
    command = [sys.executable, "-c", script]
    run = subprocess.run(command, check=False, capture_output=True, timeout=60)
    assert b"KeyboardInterrupt" in run.stderr


def test_a_power_leaves_an_unknown_exponent_to_its_own_type():
    class Exponent:
        def __rpow__(self, base):
            return "mine"

    assert Transformation("(1,2)") ** Exponent() == "mine"
    with pytest.raises(TypeError):
        Transformation("(1,2)") ** 0.5
