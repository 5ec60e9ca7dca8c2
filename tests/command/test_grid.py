"""Which chapter a case goes to, and what its run is called."""

from platesolve.command import grid


def test_plates_that_are_not_square_go_to_the_rectangles_chapter():
    def names(chapter, **words):
        return [run.name for run in grid.runs(chapter, {k: v.split() for k, v in words.items()})]

    assert names("lift-off", nu="0.3 3/10", aspect="1 2") == [
        "lift-off_nu=0.3_simpson=100",
        "rectangles_nu=0.3_aspect=2",
    ]
    assert names("corner-supported", e_over_pi_y="0.3 0.2") == [
        "corner-supported_nu=0.3_e_over_pi=0.3_simpson=100",
        "rectangles_nu=0.3_aspect=1_e_over_pi=0.3_e_over_pi_y=0.2",
    ]
    assert names("corner-supported", aspect="2") == names("rectangles", e_over_pi="0.3")
    assert len(names("lift-off", nu="0.3 0.30000000000000004")) == 2
