"""Chooses the point of the map at which a record stands."""

from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple, Protocol

from jinshi.mappings.model.connections import MapRules
from jinshi.ontology.namespaces import Ref

UNPLACED = "unknown"
"""The value that stands for a point where a findspot is named but no coordinates are known."""


class PointBasis(IntEnum):
    """Whose coordinates a point has."""

    OWN = 0
    PLACE = 1
    ENCLOSING = 2


class MapPoint(NamedTuple):
    """Where a record stands on the map. `point` is `latitude,longitude`, or UNPLACED."""

    point: str
    named: str
    """The record whose label names the point."""
    basis: PointBasis


class OwnLocation(Protocol):
    """The facets and the coordinates that a record has itself, and does not take from another."""

    @property
    def facets(self) -> list[str]: ...
    @property
    def point(self) -> str: ...


class MapPointFinder:
    """Finds a record's point: its own coordinates, or those of the nearest place around its findspot."""

    def __init__(self, rules: MapRules, own_location: Callable[[str], OwnLocation | None]) -> None:
        self._own_location = own_location
        self._start, self._landmarks = f"{rules.facet} ", rules.landmarks
        self._outwards = cache(self._find_outwards)

    def find_point(self, names: Sequence[str]) -> MapPoint | None:
        """The point of a record, given with those that it describes: a rubbing stands where its bronze was found."""
        places = [place for name in names for place in self._places(name)]
        ways = [self._outwards(place) for place in places]
        # A site names its province as well as its village.
        ways = [way for way in ways if not any(way[0] in other[1:] and other[0] not in way for other in ways)]
        for name in names:
            if point := self._point(name):
                namers = [] if Ref.parse(name).kind in self._landmarks else [way[0] for way in ways]
                return MapPoint(point, next(filter(self._own_location, namers), name), PointBasis.OWN)
        for way in ways:
            for place in way:
                if point := self._point(place):
                    return MapPoint(point, place, PointBasis.PLACE if place == way[0] else PointBasis.ENCLOSING)
        return MapPoint(UNPLACED, "", PointBasis.PLACE) if places else None

    def _find_outwards(self, place: str) -> list[str]:
        """The place and those around it, each before any that encloses it."""
        return sorted(self._reach(place), key=lambda one: -len(self._reach(one)))

    def _reach(self, place: str) -> list[str]:
        reached = [place]
        for one in reached:
            reached += [wider for wider in self._places(one) if wider not in reached]
        return reached

    def _places(self, name: str) -> list[str]:
        own = self._own_location(name)
        return [one.removeprefix(self._start) for one in own.facets if one.startswith(self._start)] if own else []

    def _point(self, name: str) -> str:
        own = self._own_location(name)
        return own.point if own else ""
