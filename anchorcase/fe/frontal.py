"""Cholesky factors by nested dissection of the elements, on dense LAPACK fronts.

An unknown is eliminated in the smallest group that holds all of its elements. A front is factored again only
if one of its elements has changed, so ground that stays elastic costs nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from anchorcase.fe.arrays import Array, Indices

LEAF = 20  # elements


@dataclass
class _Front:
    own: Indices
    border: Indices
    children: list["_Front"]
    places: list[Indices]  # in this front, of each child's update or of the elements' entries
    elements: Indices
    entries: Indices
    inverse: Array = field(init=False)
    coupling: Array = field(init=False)
    update: Array = field(init=False)
    fresh: bool = False


class Frontal:
    def __init__(self, equations: Sequence[Indices], centres: Sequence[Array], size: int) -> None:
        """For each part: its elements' equation numbers, which are `size` where fixed, and their centres."""
        self.size, widest = size, max(table.shape[1] for table in equations)
        self._table = np.vstack(
            [
                np.pad(table, ((0, 0), (0, widest - table.shape[1])), constant_values=size)
                for table in equations
            ]
        )
        self._widths = np.concatenate([np.full(len(table), table.shape[1]) for table in equations])
        self._starts = np.concatenate([[0], np.cumsum(self._widths**2)])
        self._values = np.full(self._starts[-1], np.nan)
        self._centres, self._uses = np.vstack(centres), np.bincount(self._table.ravel(), minlength=size + 1)
        self._place = np.zeros(size + 1, dtype=np.intp)
        self.fronts: list[_Front] = []
        self._dissect(np.arange(len(self._table)))

    def _halves(self, elements: Indices) -> list[Indices]:
        best: tuple[float, list[Indices]] = (np.inf, [])
        for values in self._centres[elements].T if len(elements) > LEAF else ():
            middle = np.sort(values)[len(values) // 2]
            lower = values < middle - 1e-9
            lower = lower if lower.any() else values < middle + 1e-9
            if not lower.all():
                marked = np.zeros(self.size + 1, dtype=bool)
                marked[self._table[elements[lower]]] = True
                cost = marked[self._table[elements[~lower]]].sum() / (lower.mean() * (1 - lower.mean()))
                best = min(best, (cost, [elements[lower], elements[~lower]]), key=lambda pair: pair[0])
        return best[1]

    def _dissect(self, elements: Indices) -> _Front:
        children = [self._dissect(half) for half in self._halves(elements)]
        present, uses = np.unique(self._table[elements], return_counts=True)
        live = (
            np.isin(present, np.concatenate([child.border for child in children]))
            if children
            else present < self.size
        )
        complete = uses == self._uses[present]
        own, border = present[live & complete], present[live & ~complete]
        width, place = len(own) + len(border), self._place
        place[np.concatenate([own, border])] = np.arange(width)
        places = [(place[child.border][:, None] * width + place[child.border]).ravel() for child in children]
        entries = np.empty(0, dtype=np.intp)
        if not children:
            table, index = self._table[elements], np.arange(self._table.shape[1])
            free = (table < self.size)[:, :, None] & (table < self.size)[:, None]
            entries = (
                self._starts[elements, None, None]
                + index[:, None] * self._widths[elements, None, None]
                + index
            )[free]
            places = [(place[table][:, :, None] * width + place[table][:, None])[free]]
        self.fronts.append(_Front(own, border, children, places, elements, entries))
        return self.fronts[-1]

    def factor(self, matrices: Sequence[Array]) -> None:
        """Raises LinAlgError unless the sum of the elements' matrices is positive definite."""
        values = np.concatenate([part.ravel() for part in matrices])
        changed = np.logical_or.reduceat(values != self._values, self._starts[:-1])
        self._values = values
        for front in self.fronts:
            front.fresh = front.fresh and (
                all(child.fresh for child in front.children)
                if front.children
                else not changed[front.elements].any()
            )
        for front in self.fronts:
            if not front.fresh:
                self._eliminate(front)

    def _eliminate(self, front: _Front) -> None:
        own, width = len(front.own), len(front.own) + len(front.border)
        if front.children:
            flat = np.zeros(width * width)
            flat[front.places[0]] = front.children[0].update.ravel()
            np.add.at(flat, front.places[1], front.children[1].update.ravel())
        else:
            flat = np.bincount(front.places[0], self._values[front.entries], width * width).astype(
                np.float64, copy=False
            )
        matrix = flat.reshape(width, width)
        front.inverse = np.zeros((0, 0))
        if own:
            lower, failed = dpotrf(matrix[:own, :own], lower=True)
            if failed:
                raise np.linalg.LinAlgError("the stiffness is not positive definite")
            front.inverse = dtrtri(lower, lower=True, overwrite_c=True)[0]
        front.coupling = front.inverse @ matrix[:own, own:]
        front.update, front.fresh = matrix[own:, own:] - front.coupling.T @ front.coupling, True

    def solve(self, loads: Array) -> Array:
        """For each column of loads."""
        if loads.ndim > 1:  # indexing rows of two is slower than going through twice
            return np.column_stack([self.solve(column) for column in loads.T])
        x = loads.copy()
        for front in self.fronts:
            x[front.own] = reduced = front.inverse.dot(x[front.own])
            x[front.border] -= reduced.dot(front.coupling)
        for front in reversed(self.fronts):
            x[front.own] = (x[front.own] - front.coupling.dot(x[front.border])).dot(front.inverse)
        return x
