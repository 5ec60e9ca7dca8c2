"""Thin plates whose supports stop part-way along a line."""

__version__ = "1.0.0"
