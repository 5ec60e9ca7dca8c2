"""Paper 1's Tables 1 to 3, for comparing against. The solver never reads them."""

import csv
from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from platesolve.papers.solution import Solution
from platesolve.quadrature import Array

PAPER, DEMPSEY_LI = "Sompornjaroensuk and Kiattikomol 2008", "Dempsey and Li 1986"


@dataclass(frozen=True)
class Entry:
    """One printed number. It is in multiples of `unit`, and `text` keeps its digits."""

    quantity: str
    nu: float
    x: float
    y: float
    source: str
    text: str
    unit: float

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def decimals(self) -> int:
        return len(self.text.partition(".")[2])

    @property
    def on_edge(self) -> bool:
        """Whether this is a deflection or a reaction on the edge y = 0, away from the corner."""
        return self.y == 0 and self.x > 0


def entries(source: str | None = None) -> list[Entry]:
    """Every entry, or those of one source. A point on two of the tabulated lines comes twice."""
    text = (files(__package__) / "data/published-lift-off.csv").read_text(encoding="utf-8")
    return [
        Entry(
            quantity=row["quantity"],
            nu=float(row["nu"]),
            x=float(row["x"] or 0),
            y=float(row["y"] or 0),
            source=row["source"],
            text=row["value"],
            unit=float(row["unit"].split()[0]),
        )
        for row in csv.DictReader(text.splitlines())
        if source in (None, row["source"])
    ]


def recomputed(printed: list[Entry], solutions: dict[float, Solution]) -> Array:
    """Our value for each entry, in its unit, from a solution for each Poisson's ratio."""
    values = np.empty(len(printed))
    for quantity, nu in {(entry.quantity, entry.nu) for entry in printed}:
        chosen = [i for i, e in enumerate(printed) if (e.quantity, e.nu) == (quantity, nu)]
        ours = getattr(solutions[nu], quantity)
        if callable(ours):
            ours = ours([printed[i].x for i in chosen], [printed[i].y for i in chosen])
        values[chosen] = ours / printed[chosen[0]].unit
    return values


def relative(printed: list[Entry], solutions: dict[float, Solution]) -> Array:
    """Printed over ours, less 1, for entries that are not zero."""
    return np.array([entry.value for entry in printed]) / recomputed(printed, solutions) - 1


def last_digits(printed: list[Entry], ours: Array) -> Array:
    """Printed minus ours, in units of each entry's last printed digit."""
    return np.array([(e.value - v) * 10**e.decimals for e, v in zip(printed, ours, strict=True)])
