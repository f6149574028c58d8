"""Holds what the parts did against a requirement."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from rack.circuit.netlist import Netlist
from rack.quantities import MILLISECOND, nanoseconds
from rack.railway.conditions import FLASHING, Is
from rack.railway.design import Requirement

LONGEST_FLASH = 1500 * MILLISECOND
"""A part is flashing from its third edge, for as long as the next comes within this time."""
_PLAINLY = 100 * MILLISECOND
"""How far into a breach a script runs, if it lasts that long."""

Changes = Sequence[tuple[int, str]]
"""One part's states from these times on. The first is from before time 0."""


class Verdict(NamedTuple):
    has_arisen: bool
    broken_at: int | None
    has_lasted: bool = True
    """Whether `when` ever held for longer than `within`, without which nothing could break it."""


def terms_of(requirement: Requirement) -> set[Is]:
    return {*requirement.when.terms(), *requirement.then.terms()}


def judge(netlist: Netlist, requirement: Requirement, changes: Mapping[str, Changes], end: int) -> Verdict:
    """It is broken once `when` has held without `then` for longer than `within`.

    While `when` holds, spells less than `within` apart add up, so that a contact that chatters does not pass.
    """
    truth = dict.fromkeys(terms_of(requirement), False)
    edges = [
        (max(time, 0), term, holds)
        for term in truth
        for time, holds in _edges(changes[term.part], term.state, netlist.parts[term.part].kind.STATES)
        if time <= end
    ]
    instants = [(time, list(group)) for time, group in groupby(sorted(edges, key=lambda each: each[0]), lambda e: e[0])]
    within, lasted, lapsed_at, has_arisen = nanoseconds(requirement.within), 0, 0, False
    held = longest = 0
    for (start, group), stop in zip(instants, [*(time for time, _ in instants[1:]), end], strict=True):
        truth.update((term, holds) for _, term, holds in group)
        if not requirement.when.holds(truth.__getitem__):
            lasted = held = 0
            continue
        has_arisen, held = True, held + stop - start
        longest = max(longest, held)
        if not requirement.then.holds(truth.__getitem__):
            lasted *= start - lapsed_at < within
            if lasted + stop - start > within:
                return Verdict(True, _round_time(start + within - lasted, stop))
            lasted, lapsed_at = lasted + stop - start, stop
    return Verdict(has_arisen, None, longest > within)


def _round_time(after: int, before: int) -> int:
    time = after + min(_PLAINLY, (before - after) // 2)
    rounded = time - time % MILLISECOND
    return rounded if rounded > after else time


def _edges(changes: Changes, state: str, states: tuple[str, ...]) -> Iterator[tuple[int, bool]]:
    if state != FLASHING or FLASHING in states:
        yield from ((time, each == state) for time, each in changes)
        return
    yield changes[0][0], False
    times = [next(run)[0] for _, run in groupby(changes, lambda change: change[1] == states[-1])][1:]
    count = 0
    for index, time in enumerate(times):
        count += 1
        if count == 3:
            yield time, True
        if index + 1 == len(times) or times[index + 1] - time > LONGEST_FLASH:
            count = 0
            yield time + LONGEST_FLASH, False
