"""The part of a drawing that is shown, and where it lies on the paper."""

from dataclasses import dataclass

from anchorcase.calc.figures import Arrow, Dot, Element, Line, Measure, Point, Shape
from anchorcase.reporting.figures.labels import Box


@dataclass(frozen=True)
class Frame:
    """One scale both ways. `origin` is where the drawing's (0, 0) lies on the paper."""

    scale: float  # points to the metre
    origin: Point
    downward: bool
    box: Box

    def __call__(self, point: Point) -> Point:
        return (self.origin[0] + self.scale * point[0], self.level(point[1]))

    def level(self, y: float) -> float:
        return self.origin[1] + self.scale * (-y if self.downward else y)

    def depth(self, level: float) -> float:
        return (self.origin[1] - level) / self.scale


def points_of(element: Element) -> list[Point]:
    match element:
        case Shape() | Line():
            return list(element.points)
        case Dot() | Arrow():
            return [element.at]
        case Measure():
            return [element.start, element.end]
    return []


def extent(points: list[Point]) -> Box:
    xs, ys = zip(*(points or [(0.0, 0.0)]), strict=True)
    return (min(xs), min(ys), max(xs), max(ys))
