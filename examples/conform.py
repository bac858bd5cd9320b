"""An independent reader and writer of the notation, as `acn conform` wants them.

    acn conform --exact -- python3 examples/conform.py
    acn conform --writer --style paper -- python3 examples/conform.py --writer

It is written from the paper's rules, and shares no code with the crate. It recurses, as they do.
"""

import json
import re
import sys
from collections import defaultdict
from itertools import pairwise

LARGEST_POINT = 2**32 - 1


class Reader:
    """One word's symbols, and the arrows found in them so far."""

    def __init__(self, word: str) -> None:
        if re.search("[\x1c-\x1f]", word):  # White space to Python, but not to Unicode.
            raise ValueError("a control character")
        self.symbols: list[str] = re.findall(r"[0-9]+|\S", word)[::-1]
        self.points: set[int] = set()
        self.arrows: dict[int, int] = {}

    def take(self, symbol: str) -> bool:
        """Takes the next symbol, if it is this one."""
        return self.symbols[-1:] == [symbol] and bool(self.symbols.pop())

    def expect(self, symbol: str) -> None:
        if not self.take(symbol):
            raise ValueError(f"{symbol} expected")

    def word(self) -> list[int]:
        """S → C+ | ()"""
        if self.symbols != [")", "("]:
            self.component()
            while self.symbols:
                self.component()
        return [self.arrows.get(x, x) for x in range(1, max(self.points, default=0) + 1)]

    def component(self) -> None:
        """C → ( (T ,)+ T ) | F"""
        if self.take("("):
            first = self.tree()
            self.arrows[self.belt(first)] = first
            self.expect(")")
        else:
            self.in_flow()

    def belt(self, first: int) -> int:
        """The trees that follow `first`, each after a comma. Returns the last root."""
        self.expect(",")
        roots = [first, self.tree()]
        while self.take(","):
            roots.append(self.tree())
        self.arrows.update(pairwise(roots))
        return roots[-1]

    def in_flow(self) -> int:
        """F → [ (T ,)+ T ] | [ (T |)+ T , P ]. Returns the root."""
        self.expect("[")
        branches = [self.tree()]
        while self.take("|"):
            branches.append(self.tree())
        if len(branches) == 1:
            root = self.belt(branches[0])
        else:
            self.expect(",")
            root = self.point()
            self.arrows.update((branch, root) for branch in branches)
        self.expect("]")
        return root

    def tree(self) -> int:
        """T → F | P"""
        return self.in_flow() if self.symbols[-1:] == ["["] else self.point()

    def point(self) -> int:
        """P → 1 | 2 | …, and no point twice."""
        digits = self.symbols.pop() if self.symbols else ""
        if not re.fullmatch("[0-9]+", digits) or not 1 <= int(digits) <= LARGEST_POINT:
            raise ValueError("a point expected")
        if int(digits) in self.points:
            raise ValueError("a point is repeated")
        self.points.add(int(digits))
        return int(digits)


def write(images: list[int]) -> str:
    """The canonical word, in the paper's style."""
    f = dict(enumerate(images, 1))
    cyclic = set(f)
    while cyclic != (reached := {f[x] for x in cyclic}):
        cyclic = reached
    sources = defaultdict(list)
    for x in f.keys() - cyclic:
        sources[f[x]].append(x)

    def tree(root: int) -> tuple[int, str]:
        """The least point of the tree that flows into `root`, and its text."""
        belt = [root]
        while len(sources[belt[-1]]) == 1:
            belt += sources[belt[-1]]
        branches = sorted(map(tree, sources[belt[-1]]))
        texts = [str(x) for x in reversed(belt)]
        if branches:
            texts[0] = "[" + "|".join(text for _, text in branches) + f",{texts[0]}]"
        least = min(belt + [least for least, _ in branches])
        return least, texts[0] if len(texts) == 1 else "[" + ",".join(texts) + "]"

    components = []
    while cyclic:
        cycle = [min(cyclic)]
        while f[cycle[-1]] != cycle[0]:
            cycle.append(f[cycle[-1]])
        cyclic -= set(cycle)
        trees = [tree(root) for root in cycle]
        text = ",".join(text for _, text in trees)
        if len(cycle) > 1 or sources[cycle[0]]:
            components.append((min(trees)[0], f"({text})" if len(cycle) > 1 else text))
    return "".join(text for _, text in sorted(components)) or "()"


def answer(line: str) -> str:
    if "--writer" in sys.argv:
        return write(json.loads(line))
    try:
        return json.dumps(Reader(line).word())
    except ValueError as error:
        return f"error: {error}"


if __name__ == "__main__":
    sys.setrecursionlimit(10_000)  # --exact sends trees 2,000 deep.
    for raw in sys.stdin.buffer:
        print(answer(raw.decode()), flush=True)
