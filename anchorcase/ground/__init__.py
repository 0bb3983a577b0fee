"""Layers, water, stresses, and what the ground can bear."""
