"""Stress from strain, at all of a solid's integration points at once."""
