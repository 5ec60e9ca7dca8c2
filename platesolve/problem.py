"""A plate as data: its edges, its corners and its load. Lengths are in units of the side a.

Every plate here is symmetric about both of its middle lines, so two edges describe it: the one
along x, at y = 0, and the one along y, at x = 0. They are axis 0 and axis 1.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from .loads import Load

Support = Literal["wall", "column", "free"]


@dataclass(frozen=True)
class Edge:
    """A side of a panel, and what stands under the middle of it.

    A wall leaves the length `free` unsupported at each end, and its ends are called its tips.
    Over a column, or over nothing, `free` is half the length.
    """

    length: float
    depth: float  # the panel's size across the edge
    support: Support
    free: float
    one_sided: bool = False  # the support can push, but not pull

    @property
    def supported(self) -> float:
        """The length of the wall."""
        return self.length - 2 * self.free

    @property
    def short_side(self) -> float:
        """The shorter side of the panel."""
        return min(self.length, self.depth)

    @property
    def on_narrow_panel(self) -> bool:
        """Whether the panel deflects far less than a strip that spans this edge's length."""
        return self.depth < self.length / 4

    @property
    def has_tips(self) -> bool:
        """Whether there is a wall that stops short of the corners."""
        return self.support == "wall" and self.free > 0

    def on_wall(self, free: float) -> "Edge":
        """This edge on a wall that leaves `free` at each end."""
        return replace(self, support="wall", free=free)

    def without_wall(self, support: Support) -> "Edge":
        """This edge on a column at its middle, or on nothing."""
        return replace(self, support=support, free=self.length / 2)


@dataclass(frozen=True)
class Problem:
    """A rectangular panel, 0 <= x <= 1 and 0 <= y <= depth, with its supports and its load.

    Usually the panel is the whole plate, and its edges carry no bending moment. If it is
    `mirrored`, it is half of a plate that continues across y = 0. It is then level along that
    line, and clamped along y = depth.
    """

    nu: float
    edges: tuple[Edge, Edge]
    corners_held: bool  # otherwise the corners carry no force, and are free to rise
    load: Load
    mirrored: bool = False

    @property
    def depth(self) -> float:
        """The panel's side along y."""
        return self.edges[0].depth

    @property
    def y_range(self) -> tuple[float, float]:
        """The lowest and highest y on the whole plate."""
        return (-self.depth if self.mirrored else 0.0), self.depth

    @property
    def aspect(self) -> float:
        """The whole plate's side along y."""
        low, high = self.y_range
        return high - low

    @property
    def one_sided(self) -> bool:
        """Whether the plate has to find its own contact with the supports."""
        return self.edges[0].one_sided or self.edges[1].one_sided

    @property
    def free_corner(self) -> bool:
        """Whether two unsupported stretches of edge meet at the corner."""
        return self.edges[0].free > 0 and self.edges[1].free > 0

    @property
    def has_open_edge(self) -> bool:
        """Whether an edge has no wall."""
        return self.edges[0].support != "wall" or self.edges[1].support != "wall"

    @cached_property
    def diagonal_symmetry(self) -> bool:
        """Whether exchanging x and y changes nothing, so that the two edges behave alike."""
        square_patch = self.load.patch_x == self.load.patch_y or not self.load.force
        return self.edges[0] == self.edges[1] and square_patch

    def patch(self, axis: int) -> tuple[float, float]:
        """The patch's sides along an edge and across it."""
        sides = self.load.patch_x, self.load.patch_y
        return sides[axis], sides[1 - axis]

    def with_edges(self, along_x: Edge, along_y: Edge) -> "Problem":
        """The same plate and load on other supports."""
        return replace(self, edges=(along_x, along_y))
