"""Holds a rack's run to the `requires` of its file."""

from itertools import groupby


def watch(rack, requires):
    """Call it before the run. What it gives, called afterwards, names the requirements that arose and that failed."""
    parts = {term.part for each in requires for side in (each.when, each.then) for term in side.terms()}
    states = {part: rack.state(part) for part in parts}

    def judge():
        events = sorted((event.time, part, event.state) for part in parts for event in rack.events(part))
        arose, failed, since = set(), set(), {}
        moments = [(time, list(changes)) for time, changes in groupby(events, key=lambda event: event[0])]
        for time, changes in [(0, []), *moments, (rack.time, [])]:
            failed |= {each.name for each, start in since.items() if time - start > each.within}
            states.update((part, state) for _, part, state in changes)
            for each in requires:
                is_due = each.when.holds(lambda term: states[term.part] == term.state)
                arose |= {each.name} if is_due else set()
                if is_due and not each.then.holds(lambda term: states[term.part] == term.state):
                    since.setdefault(each, time)
                else:
                    since.pop(each, None)
        return arose, failed

    return judge
