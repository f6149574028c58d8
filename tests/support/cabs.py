"""Small railways for the cab: coded rails with no block logic, and a block with no code."""

from tests.support.racks import rack_of


def coded(*sections, hertz=75, amps=10, cab="", parts=(), paths=()):
    """Track 1 of sections S1, S2 ... as (metres, rate), each always fed at its east end through switch ON1, ON2 ...

    A rate of 0 leaves the switch off. The transmitters are CT1, CT2 ...
    """
    parts, paths = ["BAT: {type: battery, volts: 12}", *parts], list(paths)
    for n, (metres, rate) in enumerate(sections, 1):
        parts += [
            f"S{n}: {{type: section, length: {metres}, rails: 0.02, reactance: 0.02, ballast: 1000}}",
            f"AC{n}: {{type: mains, volts: {amps * 10}, hertz: {hertz}, ohms: 9.93}}",
            f"ON{n}: {{type: switch, initial: {'ON' if rate else 'OFF'}}}",
            f"CT{n}: {{type: code_transmitter, rate: {rate or 120}}}",
        ]
        paths += [f"BAT.1, CT{n}, BAT.2", f"AC{n}.1, ON{n}, CT{n} 54-55, S{n}.3", f"S{n}.4, AC{n}.2"]
    names = ", ".join(f"S{n + 1}" for n in range(len(sections)))
    use = "" if cab is None else f"include: [units/cab]\nuse: [{{unit: cab, track: 1, {cab}}}]\n"
    return _file(parts, paths, names) + use


def _file(parts, paths, sections):
    lines = ["format: 1", f"tracks: {{1: [{sections}]}}", "parts:", *(f"  {part}" for part in parts)]
    return "\n".join([*lines, "circuits:", "  sheet:", *(f"    - {path}" for path in paths), ""])


def coded_rack(*sections, **options):
    return rack_of(coded(*sections, **options))


def block(count, metres=1200, facing="east"):
    """An approach T0 of 1500 m, and blocks T1, T2 ... behind three-aspect signals 1, 2 ..."""
    parts = ["BAT: {type: battery, volts: 12}", "T0: {type: section, length: 1500}"]
    paths = []
    relay = "{type: relay, ohms: 4, pick_up: 100 mA, drop_away: 60 mA, operate: 0.2, release: 0.1}"
    for n in range(1, count + 1):
        parts += [
            f"T{n}: {{type: section, length: {metres}}}",
            f"B{n}: {{type: battery, volts: 2, ohms: 5}}",
            f"R{n}: {relay}",
            f"{n}: {{type: signal, section: T{n}, facing: {facing}, red: {n}/R, yellow: {n}/Y, green: {n}/G}}",
            *(f"{n}/{colour}: {{type: lamp, volts: 12, watts: 10}}" for colour in "RYG"),
        ]
        paths += [f"B{n}.1, T{n}.3", f"B{n}.2, T{n}.4", f"T{n}.1, R{n}, T{n}.2", f"BAT.1, R{n} 12-11, {n}/R, BAT.2"]
        if n < count:
            paths += [f"R{n}.12, R{n} 12-13, R{n + 1} 15-14, {n}/Y, BAT.2", f"R{n + 1} 15-16, {n}/G, BAT.2"]
        else:
            paths += [f"R{n} 12-13, {n}/G, BAT.2"]
    return _file(parts, paths, ", ".join(f"T{n}" for n in range(count + 1)[:: 1 if facing == "east" else -1]))


def time_of(rack, word, *, after=0.0, train=None):
    """When the cab first took this state or code."""
    return next(event.time for event in rack.cab_events(train) if event.state == word and event.time >= after)


def words(rack, train=None):
    return [event.state for event in rack.cab_events(train)]
