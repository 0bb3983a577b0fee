"""What a method declares about itself, and what it is given to work with."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from anchorcase.calc.record import Analysis, Item
from anchorcase.calc.sheet import Sheet
from anchorcase.case import Section
from anchorcase.design.safety import Safety
from anchorcase.errors import InputError
from anchorcase.ground.profile import Ground


class OutOfRangeError(InputError):
    """The case is sound, but this method does not hold for it."""


@dataclass(frozen=True)
class Job:
    case: Section
    options: Section
    ground: Ground
    safety: Safety
    sheet: Sheet

    @property
    def foundation(self) -> Section:
        return self.case.section("foundation")


@dataclass(frozen=True)
class Method:
    """`prepare` reads what `run` needs without solving, and raises MissingInputError or OutOfRangeError.

    `role` is the method's part when the case names no analyses: checked, shown beside, or left out.
    `unfit` gives the reason, if any, why the method may be shown for this case but must not govern it.
    """

    name: str
    title: str
    validity: str
    prepare: Callable[[Job], object]
    run: Callable[[Job], None]
    role: Literal["design", "comparison", "on request"] = "design"
    unfit: Callable[[Job], str | None] = lambda job: None


@dataclass(frozen=True)
class Foundation:
    methods: Sequence[Method]
    sketch: Callable[[Job], Sequence[Item]]
    compare: Callable[[Job, Sequence[Analysis]], Sequence[Item]]
