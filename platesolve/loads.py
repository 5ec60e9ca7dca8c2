"""What a plate carries."""

from dataclasses import dataclass, fields

from . import checks


@dataclass(frozen=True)
class Load:
    """A uniform pressure, and a force on a central patch. Both are positive downwards.

    The patch is always at the plate's centre. With an internal support there are two, one in the
    middle of each half, and each carries the whole of ``force``. A patch with no size is a point
    load, and one with a single side is a line load.

    ``Load(force=1)`` gives deflections in units of Pa²/D and moments in units of P.

    Args:
        uniform: The pressure on the whole plate, in units of q.
        force: The total force on the patch, in units of qa².
        patch_x: The patch's side along x, over a.
        patch_y: The patch's side along y, also over a.
    """

    uniform: float = 0.0
    force: float = 0.0
    patch_x: float = 0.0
    patch_y: float = 0.0

    def __post_init__(self) -> None:
        for field in fields(self):
            lowest = 0 if field.name.startswith("patch") else -checks.LARGEST
            value = checks.between(field.name, getattr(self, field.name), lowest, checks.LARGEST)
            object.__setattr__(self, field.name, value)


UNIFORM = Load(uniform=1)
"""The papers' load."""
