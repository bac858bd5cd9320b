"""The time to read a word of 2^20 points from Python, over that from Rust."""

import subprocess
import tempfile
import timeit
from pathlib import Path

from attractor_cycle import Transformation, random


def main() -> None:
    word = str(random(1 << 20, seed=1))
    ours, rusts = [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "word")
        path.write_text(word)
        command = ["cargo", "bench", "-q", "--bench", "speed", "--", "time-reading", str(path)]
        for _ in range(5):
            rusts.append(float(subprocess.check_output(command, cwd=Path(__file__).parents[1])))
            ours += timeit.repeat(lambda: Transformation(word), number=1, repeat=10)
    print(f"{min(ours) * 1e3:.1f} ms, {min(ours) / min(rusts):.2f} times Rust's")


if __name__ == "__main__":
    main()
