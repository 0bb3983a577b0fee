"""Safety formats and their factors."""
