"""What an engine writes on while it works. The dispatcher freezes it into an Analysis."""

from dataclasses import dataclass, field

from anchorcase.calc.expression import Symbol
from anchorcase.calc.fields import MeshState
from anchorcase.calc.record import Check, Curve, Heading, Item, NotChecked, Paragraph, Value, Working
from anchorcase.calc.units import Kind, System, format_quantity


@dataclass
class Sheet:
    name: str
    units: System
    checking: bool  # false under `design: none`, and for an analysis that is only compared
    compare_only: bool = False
    results: dict[str, Value] = field(default_factory=dict)
    stages: dict[str, dict[str, Value]] = field(default_factory=dict)
    body: list[Item] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    not_checked: dict[str, NotChecked] = field(default_factory=dict)
    curves: dict[str, Curve] = field(default_factory=dict)
    fields: list[MeshState] = field(default_factory=list)
    unfit: str = ""
    # Dictionaries as ordered sets: a remark made in every stage stands once.
    assumptions: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    references: dict[str, None] = field(default_factory=dict)

    def text(self, value: float, kind: Kind) -> str:
        return format_quantity(value, kind, self.units)

    def heading(self, text: str) -> None:
        self.body.append(Heading(text))

    def say(self, text: str) -> None:
        self.body.append(Paragraph(text))

    def show(self, *symbols: Symbol) -> None:
        self.body.append(Working(symbols))

    def add(self, *items: Item) -> None:
        self.body.extend(items)

    def assume(self, text: str) -> None:
        self.assumptions[text] = None

    def warn(self, text: str) -> None:
        self.warnings[text] = None

    def cite(self, *references: str) -> None:
        self.references.update(dict.fromkeys(references))

    def result(self, key: str, value: Symbol | Value, stage: str | None = None) -> None:
        found = value if isinstance(value, Value) else Value(value.value + 0.0, value.kind)  # no −0
        (self.results if stage is None else self.stages.setdefault(stage, {}))[key] = found

    def check(self, name: str, stage: str | None, demand: Symbol, capacity: Symbol, note: str = "") -> None:
        if demand.dimension != capacity.dimension:
            raise TypeError(f"{name}: demand and capacity differ in dimension")
        if self.checking:
            self.checks.append(Check(name, self.name, stage, demand, capacity, note))

    def skip(self, name: str, reason: str) -> None:
        if self.checking:
            self.not_checked.setdefault(name, NotChecked(name, self.name, reason))

    def no_equilibrium(self, stage: str, load: Symbol, reason: str) -> None:
        """A load that cannot be carried fails, with or without design checks."""
        if self.compare_only:
            self.warn(f"Stage {stage} has no equilibrium: {reason}.")
        else:
            self.checks.append(Check("equilibrium", self.name, stage, load, None, reason))
