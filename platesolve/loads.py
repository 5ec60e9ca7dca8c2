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
        _check_numbers(self)


@dataclass(frozen=True)
class Pressure:
    """A load per area on the whole of a `Rectangle`, positive downwards.

    Args:
        value: The pressure at the origin.
        gradient_x: How much it grows for each unit of length along x.
        gradient_y: The same along y. Water that is level with y = b has the pressure
            ``Pressure(unit_weight * b, gradient_y=-unit_weight)``.
    """

    value: float
    gradient_x: float = 0.0
    gradient_y: float = 0.0

    def __post_init__(self) -> None:
        _check_numbers(self)

    def at(self, x: float, y: float) -> float:
        """The pressure at a point."""
        return self.value + self.gradient_x * x + self.gradient_y * y


@dataclass(frozen=True)
class Force:
    """A force on a point, a line or a patch of a `Rectangle`, positive downwards.

    It may lie anywhere on the plate, up to and along its edges.

    Args:
        total: The whole force, which is spread evenly over the line or the patch.
        x: The centre's position along x.
        y: The centre's position along y.
        size_x: The patch's side along x. With one side it is a line, and with neither a point.
        size_y: The patch's side along y.
    """

    total: float
    x: float
    y: float
    size_x: float = 0.0
    size_y: float = 0.0

    def __post_init__(self) -> None:
        _check_numbers(self)


def as_calls(pressure: float, force: Force) -> list[str]:
    """The calls that make a pressure and a force, less either if it is zero."""
    calls = [f"Pressure({pressure!r})"] if pressure else []
    return [*calls, repr(force)] if force.total else calls


def _check_numbers(load: Load | Pressure | Force) -> None:
    """Turn each of a load's values into a float. The sides of a patch cannot be negative."""
    for field in fields(load):
        lowest = 0 if field.name.startswith(("patch", "size")) else -checks.LARGEST
        value = checks.between(field.name, getattr(load, field.name), lowest, checks.LARGEST)
        object.__setattr__(load, field.name, value)


UNIFORM = Load(uniform=1)
"""The papers' load."""
