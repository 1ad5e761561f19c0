"""How much each part measures. `--quick` only shows that the parts run."""

from typing import NamedTuple


class Sizes(NamedTuple):
    engine_rounds: int = 5
    openings: int = 3
    steps: int = 40
    gammas: int = 15
    jumps: int = 10
    motion_rounds: int = 3
    motion_seconds: int = 3
    memory_rounds: int = 10
    students: int = 100
    class_seconds: int = 120


QUICK = Sizes(
    engine_rounds=1,
    openings=1,
    steps=3,
    gammas=2,
    jumps=1,
    motion_rounds=1,
    motion_seconds=2,
    memory_rounds=1,
    students=3,
    class_seconds=4,
)
