"""The tables and the sections of the calculation sheet."""

import numpy as np

from ..real_plates import RTOL
from ..results.sized_plate import SizedPlate
from ..results.summary import escaped, readable, with_minus_signs
from . import plots
from .style import figure
from .text import power, say, table


def _number(value: float, unit: str = "", digits: int = 5) -> str:
    text = with_minus_signs(readable(value, unit, digits))
    return escaped(text).replace(" ", "\N{NO-BREAK SPACE}")


def inputs(plate: SizedPlate) -> None:
    """Say how the plate is supported, and list everything that it was given."""
    rows = [
        (words, escaped(value) if isinstance(value, str) else _number(value, unit, digits=10))
        for _, words, value, unit in plate._inputs()
    ]
    say(plate._supports_in_words())
    table(["Input", "Value"], rows)
    rigidity = _number(plate.rigidity, plate._unit_names.rigidity)
    say(f"Loads are positive downwards. The flexural rigidity $D$ is {rigidity}.")


def results(plate: SizedPlate) -> str:
    """The table of results, in Markdown."""
    return plate._summary().table(in_words=True)


def cautions(plate: SizedPlate) -> None:
    """Give every warning and note, or say that there is none."""
    paragraphs = plate._summary().paragraphs()
    if (error := plate.error_estimate) > RTOL:
        paragraphs.append(f"**Warning.** The relative error of the solve is about {power(error)}.")
    if not plate.warnings:
        paragraphs.append("The thickness and the deflection are within thin-plate theory's limits.")
    if not plate.notes:
        paragraphs.append("The moments are finite everywhere, so the peaks above are the largest.")
    say("\n\n".join(paragraphs))


def reactions(plate: SizedPlate) -> None:
    """List the force on each support, and compare their sum with the load."""
    forces = {_placed(name, plate): force for name, force in plate.reactions.items()}
    # Rounding the sum to the forces' own digits keeps round-off out of a total that is zero.
    size = max(abs(force) for force in forces.values())
    decimals = 8 - int(np.log10(size))
    forces["**Sum of the reactions**"] = round(sum(forces.values()), decimals)
    forces["**Total load**"] = round(plate._total_load, decimals)
    rows = [(name, _number(force, plate.force_unit)) for name, force in forces.items()]
    table(["Support", "Force"], rows)


def _placed(support: str, plate: SizedPlate) -> str:
    """A support's name, with its coordinates in place of "x min" and the like."""
    low, high = (plate.side_x * end for end in plate._layout.y_range)
    name = support.capitalize()
    for side, at in {"x min": 0, "x max": plate.side_x, "y min": low, "y max": high}.items():
        name = name.replace(side, f"${side[0]}$ = {_number(at)}")
    return name


def sections(plate: SizedPlate) -> None:
    """Draw the deflection along x and along y, through the deepest point and along the axes."""
    _, deepest_x, deepest_y = plate.max_deflection
    low, high = (plate.side_x * end for end in plate._layout.y_range)
    x, y = np.linspace(0, plate.side_x, 101), np.linspace(low, high, 101)
    unit = ", " + plate.length_unit.replace("$", r"\$") if plate.length_unit else ""
    along_x = {f"$y$ = {readable(at, digits=4)}": plate.w(x, at) for at in (deepest_y, 0)}
    along_y = {f"$x$ = {readable(at, digits=4)}": plate.w(at, y) for at in (deepest_x, 0)}
    _, (first, second) = figure(1, 2, height=3.3)
    plots.curves(first, x, along_x, f"$x${unit}", f"$w${unit}")
    plots.curves(second, y, along_y, f"$y${unit}", f"$w${unit}")
    for ax in (first, second):
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
