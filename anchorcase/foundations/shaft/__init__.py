"""Straight and belled drilled shafts in uplift."""

from anchorcase.foundations.method import Foundation
from anchorcase.foundations.shaft.cone import CONE
from anchorcase.foundations.shaft.cylinder import CYLINDER
from anchorcase.foundations.shaft.fhwa import FHWA
from anchorcase.foundations.shaft.meyerhof_adams import MEYERHOF_ADAMS
from anchorcase.foundations.shaft.side_by_side import compare
from anchorcase.foundations.shaft.sketch import sketch

FOUNDATION = Foundation([CYLINDER, CONE, MEYERHOF_ADAMS, FHWA], sketch, compare)
