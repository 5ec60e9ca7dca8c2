"""The papers' plates as they are raced, and how hp finite elements solve each of them.

Both sides of a race return w, Mx, My and Mxy at POINT. `tune_peers.py` finds the cheapest mesh on
which the elements meet TOLERANCE, and stores it in `peer_meshes.json`.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path

import hp_fem
import numpy as np
from hp_fem import Resolution

import platesolve as ps
from platesolve.loads import UNIFORM

MESHES = Path(__file__).with_name("peer_meshes.json")
TOLERANCE = 1e-8
AT_A_POINT = ("probe_rings", "refinements")  # the settings that matter only for values at a point
NU, FREE = 0.3, 0.3
POINT = (0.4, 0.15)  # on no line of symmetry, so that all four values are different and not zero
PATCH = ps.Load(force=1, patch_x=0.5, patch_y=0.5)  # a square, so the elements may use an eighth
ROUGH = Resolution(size=0.25, ratio=0.25, corner_rings=0, load_rings=0, probe_rings=0, eighth=True)


@dataclass
class Race:
    """One plate: platesolve's call, which takes `rtol`, and the elements' solve on a given mesh."""

    solve: Callable[..., ps.Solution]
    elements: Callable[[Resolution], hp_fem.Plate]
    settings: tuple[str, ...]  # those of a mesh that matter here, besides the ones that always do
    tolerance: float = TOLERANCE

    def ours(self, rtol: float = TOLERANCE) -> np.ndarray:
        s = self.solve(rtol=rtol)
        return np.array([field(*POINT) for field in (s.w, s.mx, s.my, s.mxy)])

    def peer(self, mesh: Resolution) -> np.ndarray:
        plate = self.elements(mesh)
        return np.array([plate.w(*POINT), *plate.moments(*POINT)])

    @cached_property
    def exact(self) -> np.ndarray:
        """Values with a thousandth of the tolerance. That the elements meet them confirms them."""
        return self.ours(TOLERANCE / 1000)

    def error(self, found: np.ndarray) -> float:
        return error(found, self.exact)


def error(found: np.ndarray, exact: np.ndarray) -> float:
    """The larger of the relative error in w, and the moments' errors over the largest moment."""
    difference = np.abs(found - exact)
    return max(difference[0] / abs(exact[0]), difference[1:].max() / np.abs(exact[1:]).max())


def stored_meshes() -> dict[str, Resolution]:
    settings = json.loads(MESHES.read_text(encoding="utf-8"))
    return {name: Resolution(**mesh) for name, mesh in settings.items()}


def _on_edges(
    free: float | str, mesh: Resolution, held: bool = True, load: ps.Load = UNIFORM
) -> hp_fem.Plate:
    probes = [POINT] if mesh.probe_rings else []
    return hp_fem.on_edges(NU, free, free, mesh, corners_held=held, load=load, probes=probes)


def _internal_support(mesh: Resolution) -> hp_fem.Plate:
    return hp_fem.internal_support(NU, FREE, mesh, probes=[POINT] if mesh.probe_rings else [])


def _lift_off(load: ps.Load, a: float, b: float, mesh: Resolution) -> hp_fem.Plate:
    """Find the lifted length on a rough mesh, by secants from a and b, and then solve on `mesh`.

    One fine solve is enough, because the fields away from a tip change only with the square of the
    error in its position.
    """
    rough = replace(ROUGH, order=mesh.search_order, tip_rings=2 * mesh.search_order, refinements=0)

    def tip_force(e: float) -> float:
        return _on_edges(e, rough, held=False, load=load).reaction(e, 0)

    at_a = tip_force(a)
    while abs(b - a) > 1e-3:  # the error after such a step is of the order of its square
        at_b = tip_force(b)
        a, b, at_a = b, b - at_b * (b - a) / (at_b - at_a), at_b
    return _on_edges(b, mesh, held=False, load=load)


RACES = {
    "Corner columns and walls": Race(
        partial(ps.corner_supported, NU, FREE), partial(_on_edges, FREE), (*AT_A_POINT, "tip_rings")
    ),
    "Internal wall": Race(
        partial(ps.internal_support, NU, FREE), _internal_support, (*AT_A_POINT, "tip_rings")
    ),
    "Lift-off": Race(
        partial(ps.lift_off, NU),
        partial(_lift_off, UNIFORM, 0.25, 0.27),
        (*AT_A_POINT, "tip_rings", "search_order"),
    ),
    "Lift-off under a patch": Race(
        partial(ps.lift_off, NU, load=PATCH),
        partial(_lift_off, PATCH, 0.37, 0.39),
        (*AT_A_POINT, "tip_rings", "search_order", "load_rings"),
    ),
    "Four columns": Race(
        partial(ps.corner_supported, NU, "free"), partial(_on_edges, "free"), AT_A_POINT
    ),
}
