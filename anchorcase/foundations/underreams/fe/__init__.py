"""The finite element model of an underream anchor."""

from anchorcase.foundations.underreams.fe.analysis import run
from anchorcase.foundations.underreams.fe.model import prepare

__all__ = ["prepare", "run"]
