"""The finite element model of a shaft."""

from anchorcase.foundations.shaft.fe.analysis import run
from anchorcase.foundations.shaft.fe.model import prepare

__all__ = ["prepare", "run"]
