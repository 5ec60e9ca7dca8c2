"""Pictures of a wheel that crosses a loose cover, for the chapter "A wheel on a loose cover".

`stills` samples a solved cover once, `drawing` draws the samples with Matplotlib, and `animation`
plays them in a browser. Lengths are in millimetres.
"""
