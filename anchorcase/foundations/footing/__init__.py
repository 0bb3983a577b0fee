"""Footings held down by prestressed or passive anchors."""

from anchorcase.foundations.footing.charts import compare
from anchorcase.foundations.footing.conventional import CONVENTIONAL
from anchorcase.foundations.footing.sketch import sketch
from anchorcase.foundations.footing.spring import SPRING
from anchorcase.foundations.method import Foundation

FOUNDATION = Foundation([SPRING, CONVENTIONAL], sketch, compare)
