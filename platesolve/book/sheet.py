"""The tables and the sections of the calculation sheet."""

import numpy as np

from ..real_plates import RTOL
from ..results.real_size import RealPlate
from ..results.summary import escaped, readable, with_minus_signs
from . import plots
from .style import figure
from .text import power, say, table

SUPPORTS = {
    "lift_off": (
        "The plate lies loose on a level support along each of its four edges. The supports can "
        "push but not pull, so the plate is free to lift off them."
    ),
    "corner_supported": (
        "The plate is held at its four corners. Its edges have the supports listed below, which "
        "can both push and pull, and which leave the plate free to rotate."
    ),
    "internal_support": (
        "The plate is simply supported on its two edges along $y$, and clamped on its two edges "
        "along $x$. It is continuous over an internal support on its centre line, $y = 0$."
    ),
}


def _number(value: float, unit: str = "", digits: int = 5) -> str:
    text = with_minus_signs(readable(value, unit, digits))
    return escaped(text).replace(" ", "\N{NO-BREAK SPACE}")


def inputs(plate: RealPlate) -> None:
    """Say how the plate is supported, and list everything that it was given."""
    length, stress = plate.length_unit, plate._unit_names.stress
    numbers = [
        ("Side along $x$", plate.side_x, length),
        ("Side along $y$", plate.side_y, length),
        ("Thickness", plate.thickness, length),
        ("Young's modulus", plate.youngs_modulus, stress),
        ("Poisson's ratio", plate.nu, ""),
        ("Pressure on the whole plate", plate.pressure, stress),
    ]
    if plate.force:
        where = "in the middle of each half" if plate._problem.mirrored else "at the centre"
        numbers += [
            (f"Force on a patch {where}", plate.force, plate.force_unit),
            ("Side of the patch along $x$", plate.patch_x, length),
            ("Side of the patch along $y$", plate.patch_y, length),
        ]
    rows = [(words, _number(value, unit, digits=10)) for words, value, unit in numbers]
    say(SUPPORTS[plate.plate])
    table(["Input", "Value"], rows + _support_rows(plate))
    rigidity = _number(plate.rigidity, plate._unit_names.rigidity)
    say(f"Loads are positive downwards. The flexural rigidity $D$ is {rigidity}.")


def _support_rows(plate: RealPlate) -> list[tuple[str, str]]:
    problem = plate._problem
    if problem.one_sided:
        return []
    lines = ["the centre line"] if problem.mirrored else ["edges along $x$", "edges along $y$"]
    rows = []
    for line, edge in zip(lines, problem.edges, strict=False):
        free = _number(plate.side_x * edge.free, plate.length_unit, digits=10)
        wall = f"a wall that stops {free} short of each end" if edge.free else "a full wall"
        words = {"wall": wall, "column": "a column at the middle", "free": "none"}[edge.support]
        rows.append((f"Support under {line}", words))
    return rows


def results(plate: RealPlate) -> str:
    """The table of results, in Markdown."""
    return plate._summary().table(in_words=True)


def cautions(plate: RealPlate) -> None:
    """Give every warning and note, or say that there is none."""
    paragraphs = plate._summary().paragraphs()
    if (error := plate.solution.error_estimate) > RTOL:
        paragraphs.append(f"**Warning.** The relative error of the solve is about {power(error)}.")
    if not plate.warnings:
        paragraphs.append("The thickness and the deflection are within thin-plate theory's limits.")
    if not plate.notes:
        paragraphs.append("The moments are finite everywhere, so the peaks above are the largest.")
    say("\n\n".join(paragraphs))


def reactions(plate: RealPlate) -> None:
    """List the force on each support, and compare their sum with the load."""
    patches = 2 if plate._problem.mirrored else 1
    load = plate.pressure * plate.side_x * plate.side_y + patches * plate.force
    forces = {_placed(name, plate): force for name, force in plate.reactions.items()}
    # Rounding the sum to the forces' own digits keeps round-off out of a total that is zero.
    size = max(abs(force) for force in forces.values())
    decimals = 8 - int(np.log10(size))
    forces["**Sum of the reactions**"] = round(sum(forces.values()), decimals)
    forces["**Total load**"] = round(load, decimals)
    rows = [(name, _number(force, plate.force_unit)) for name, force in forces.items()]
    table(["Support", "Force"], rows)


def _placed(support: str, plate: RealPlate) -> str:
    """A support's name, with its coordinates in place of "x min" and the like."""
    low, high = (plate.side_x * end for end in plate._problem.y_range)
    name = support.capitalize()
    for side, at in {"x min": 0, "x max": plate.side_x, "y min": low, "y max": high}.items():
        name = name.replace(side, f"${side[0]}$ = {_number(at)}")
    return name


def sections(plate: RealPlate) -> None:
    """Draw the deflection along x and along y, through the deepest point and along the axes."""
    _, deepest_x, deepest_y = plate.max_deflection
    low, high = (plate.side_x * end for end in plate._problem.y_range)
    x, y = np.linspace(0, plate.side_x, 101), np.linspace(low, high, 101)
    unit = ", " + plate.length_unit.replace("$", r"\$") if plate.length_unit else ""
    along_x = {f"$y$ = {readable(at, digits=4)}": plate.w(x, at) for at in (deepest_y, 0)}
    along_y = {f"$x$ = {readable(at, digits=4)}": plate.w(at, y) for at in (deepest_x, 0)}
    _, (first, second) = figure(1, 2, height=3.3)
    plots.curves(first, x, along_x, f"$x${unit}", f"$w${unit}")
    plots.curves(second, y, along_y, f"$y${unit}", f"$w${unit}")
    for ax in (first, second):
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
