"""One measurement, beside its target."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    value: float | None  # None if it could not be measured; `detail` then says why
    unit: str = "×"
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""  # the raw numbers behind a ratio

    @property
    def is_met(self):
        """None if there is no target, or no measurement."""
        if self.value is None or self.at_least is self.at_most is None:
            return None
        return self.value >= self.at_least if self.at_most is None else self.value <= self.at_most

    def __str__(self):
        value = "not run" if self.value is None else f"{round(self.value, 2):,g}{self.unit}"
        limits = {"≥": self.at_least, "≤": self.at_most}
        target = "".join(f"{s} {n:,g}{self.unit}" for s, n in limits.items() if n is not None)
        verdict = {True: "met", False: "MISSED", None: ""}[self.is_met]
        return f"  {self.work:<52}{value:>11}  {target:<12}{verdict:<8}{self.detail}".rstrip()
