"""Giving each point to a solution near it, so that each solution gets from 1 to its multiplicity."""

from collections import deque
from collections.abc import Iterable
from typing import Literal, NamedTuple


class Matching(NamedTuple):
    """`indices` are a solution for each point, or solutions with too few points, or too many points."""

    method: Literal["assignment", "missing", "spurious"]
    indices: list[int]


def match(near: list[list[int]], multiplicities: list[int]) -> Matching:
    """`near` lists for each point the solutions that it may go to."""
    candidates: list[list[int]] = [[] for _ in multiplicities]
    for point, solutions in enumerate(near):
        for solution in solutions:
            candidates[solution].append(point)
    owners: list[list[int]] = [[] for _ in near]
    if stuck := _place(range(len(multiplicities)), candidates, owners, [1] * len(near)):
        return Matching("missing", stuck)
    # Placing the other points moves some, but leaves no solution without one.
    guests: list[list[int]] = [[] for _ in multiplicities]
    for point, owner in enumerate(owners):
        for solution in owner:
            guests[solution].append(point)
    others = [point for point, owner in enumerate(owners) if not owner]
    if stuck := _place(others, near, guests, multiplicities):
        return Matching("spurious", stuck)
    hosts = {point: solution for solution, points in enumerate(guests) for point in points}
    return Matching("assignment", [hosts[point] for point in range(len(near))])


def _place(
    items: Iterable[int], choices: list[list[int]], held: list[list[int]], room: list[int]
) -> list[int]:
    """By augmenting paths. If an item finds no place, returns it and then those that fill all its choices."""
    for item in items:
        # For each item reached: the item that wants its place, and that place.
        pushed_by: dict[int, tuple[int, int] | None] = {item: None}
        queue = deque([item])
        while queue:
            current = queue.popleft()
            free = [place for place in choices[current] if len(held[place]) < room[place]]
            if free:
                held[free[0]].append(current)
                while step := pushed_by[current]:
                    pusher, place = step
                    held[place][held[place].index(current)] = pusher
                    current = pusher
                break
            for place in choices[current]:
                for other in held[place]:
                    if other not in pushed_by:
                        pushed_by[other] = current, place
                        queue.append(other)
        else:
            return list(pushed_by)
    return []
