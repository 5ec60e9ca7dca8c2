"""Peaks, governing moments, plots and summaries of a bent plate, whichever solver found it.

Nothing here imports a solver. A solver subclasses `BentPlate`, or `SizedPlate` if its plate has
dimensions, and supplies a `Layout`, the fields, the reactions and an error estimate.
"""
