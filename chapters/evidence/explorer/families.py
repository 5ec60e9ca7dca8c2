"""The plates that the explorer offers. To offer another, add it to FAMILIES.

Every setting of a family's sliders is solved and stored, at about 5 kB each.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import platesolve as ps

SLIDERS: dict[str, list[float]] = {
    "nu": [0, 0.1, 0.2, 0.3, 0.4, 0.5],
    "e_over_pi": [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45],
    "aspect": [1, 1.5, 2, 3],
}


@dataclass(frozen=True)
class Family:
    """One entry of the explorer's menu.

    `solve` is called with a value for each of `sliders`, and with the `fixed` arguments. `numbers`
    maps the attributes of the solution that are listed to their labels. `square_chapter` reruns a
    square plate and `oblong_chapter` any other; without one, no papermill command is shown.
    """

    title: str
    solve: Callable[..., ps.Solution]
    sliders: tuple[str, ...]
    numbers: Mapping[str, str]
    fixed: Mapping[str, Any] = field(default_factory=dict)
    square_chapter: str | None = None
    oblong_chapter: str | None = None


CENTRE = {"w_centre": "Centre wD/(qa⁴)"}
LIFTED = {"e_over_pi": "Lifted along x, e/π", "e_over_pi_y": "Lifted along y, e/π"}
CORNER = {"corner_force": "Corner force R/(qa²)"}

FAMILIES = {
    "lift_off": Family(
        title="Corners that lift",
        solve=ps.lift_off,
        sliders=("nu", "aspect"),
        numbers=LIFTED | CENTRE,
        square_chapter="lift-off",
        oblong_chapter="rectangles",
    ),
    "corner_supported": Family(
        title="Corner columns",
        solve=ps.corner_supported,
        sliders=("nu", "e_over_pi", "aspect"),
        numbers=CENTRE | CORNER | {"tip_intensity": "Tip intensity Λ"},
        square_chapter="corner-supported",
        oblong_chapter="rectangles",
    ),
    "internal_support": Family(
        title="Internal wall",
        solve=ps.internal_support,
        sliders=("nu", "e_over_pi", "aspect"),
        numbers={
            "w_centre": "Mid-panel wD/(qa⁴)",
            "tip_intensity": "Tip intensity Λ",
        },
        square_chapter="internal-support",
        oblong_chapter="internal-support",
    ),
    "point_load": Family(
        title="Loose, under a point load",
        solve=ps.lift_off,
        sliders=("nu", "aspect"),
        numbers=LIFTED | CENTRE,
        fixed={"load": ps.Load(force=1)},
        square_chapter="loads",
        oblong_chapter="loads",
    ),
    "wheel": Family(
        title="Loose square, under a wheel",
        solve=ps.lift_off,
        sliders=("nu",),
        numbers=LIFTED | CENTRE,
        fixed={"load": ps.Load(force=1, patch_x=0.3, patch_y=0.3)},
        square_chapter="loads",
        oblong_chapter="loads",
    ),
    "four_columns": Family(
        title="Four columns, no walls",
        solve=ps.corner_supported,
        sliders=("nu", "aspect"),
        numbers=CENTRE | CORNER,
        fixed={"e_over_pi": "free"},
        square_chapter="loads",
        oblong_chapter="loads",
    ),
    "eight_columns": Family(
        title="Square on eight columns",
        solve=ps.corner_supported,
        sliders=("nu",),
        numbers=CENTRE | CORNER,
        fixed={"e_over_pi": 0.5},
        square_chapter="loads",
        oblong_chapter="loads",
    ),
}
