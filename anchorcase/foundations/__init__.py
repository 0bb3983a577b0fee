"""One package for each type of foundation, and the little that they share."""
