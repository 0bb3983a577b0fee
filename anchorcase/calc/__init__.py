"""Units, formulas and the record of a calculation."""
