"""Which of a calculation sheet's values the user did not give.

A sheet runs with any parameters left out, since its example supplies them. Each value that then
enters the calculation is marked, on the sheet and in its row of results.
"""

from collections.abc import Collection, Mapping, Sequence

from .parameters import CHAPTERS, Values
from .rectangle_values import is_rectangle

NOT_GIVEN = "not_given"
"""The name of the column that lists them, and of the dictionary in which the command, which sets
every parameter, tells a sheet the values that it filled in."""


def filled_in(values: Values, given: Collection[str]) -> Values:
    """Those of a sheet's values that are not among the `given` names, and that it uses."""
    used = {name for name, value in values.items() if value} | {"pressure"}
    if is_rectangle(values):
        used.remove("plate")  # its edges imply that
        if "aspect" in given:
            used.remove("side_y")
        force_alone = values["force"] and not (values["loads"] or values["load_cases"])
        if not (values["pressure"] or force_alone):
            used.remove("pressure")
    if values.get("force"):
        used |= {"patch_x", "patch_y"}
    if values.get("plate") == "corner_supported":
        used.add("free_y")
    return {name: value for name, value in values.items() if name in used and name not in given}


def given_in_notebook(
    chapter: str, values: Values, assigned: Sequence[str], namespace: Mapping[str, object]
) -> list[str]:
    """The names of the user's values, in a notebook that has `assigned` these since its defaults.

    A value is the user's if it differs from the example's, or if it was set a second time, as
    papermill sets it.
    """
    example = CHAPTERS[chapter]
    stand_ins = {name: example[name] for name in example if assigned.count(name) < 2}
    from_command = namespace.get(NOT_GIVEN)
    if NOT_GIVEN in assigned and isinstance(from_command, dict):
        set_later = assigned[assigned.index(NOT_GIVEN) :]
        stand_ins |= {name: value for name, value in from_command.items() if name not in set_later}
    return [name for name in values if name not in stand_ins or values[name] != stand_ins[name]]


def origin(chapter: str, name: str, value: object) -> str:
    """Where a value that was not given comes from, in words."""
    if value is None:
        return "taken as along x"
    if not value:
        return "taken as 0"
    return "taken from the example" if value == CHAPTERS[chapter][name] else "assumed"
