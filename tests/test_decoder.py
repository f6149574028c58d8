"""The ATB decoder. Tolerances are those of Regeling indienststelling spoorvoertuigen, annex 1, table 1."""

import random
from itertools import combinations, pairwise, permutations

import pytest

from rack.client import CommandError
from rack.quantities import nanoseconds
from rack.railway.simulation import Simulation
from tests.support.racks import changes, design_of, rack_text, wired

CODES = (75, 96, 120, 147, 180, 220, 270)
WORTH = {"NONE": 40, "270": 40, "220": 60, "180": 80, "147": 80, "120": 130, "96": 140, "75": 1000}
DECODER = "{type: code_decoder, ohms: 400, pick_up: 16 mA}"
KEYED = design_of(rack_text({"DEC": DECODER, "KEY": "{type: switch}"}, ["B, KEY, DEC, N"]))
ROUNDS = 3


def pulses(rate, start=0.0, end=10.0, duty=0.5, phase=0.0):
    """The stretches of current, cut off at the start and the end."""
    period = 60 / rate
    rises = (start + (n - phase) * period for n in range(int((end - start) / period) + 2))
    cut = ((max(rise, start), min(rise + duty * period, end)) for rise in rises)
    return [(rise, fall) for rise, fall in cut if rise < fall]


def shaken(stretches, rng, jitter):
    return [
        (max(rise + rng.uniform(-jitter, jitter), 0), fall + rng.uniform(-jitter, jitter)) for rise, fall in stretches
    ]


def bouncing(stretches, rng, longest):
    """Each make and each break chatters up to three times."""
    found = []
    for rise, fall in stretches:
        make, part = (sorted(rng.uniform(0, longest) for _ in range(2 * rng.randrange(4))) for _ in range(2))
        edges = [rise, *(rise + each for each in make), fall, *(fall + each for each in part)]
        found += zip(edges[::2], edges[1::2], strict=True)
    return found


def heard(stretches, end, needed=1):
    """The decoder's changes, with current wherever `needed` stretches overlap."""
    rack, depth = Simulation(KEYED), 0
    for time, step in sorted(
        (time, step) for each in stretches if each[0] < each[1] for time, step in zip(each, (1, -1), strict=True)
    ):
        if time < end:
            rack.run_until(nanoseconds(time))
            depth += step
            rack.set("KEY", "ON" if depth >= needed else "OFF")
    rack.run_until(nanoseconds(end))
    return [(time / 1e9, state) for time, state in rack.history(rack.circuit.part("DEC")).since(0)]


def states(*arguments, **options):
    return [state for _, state in heard(*arguments, **options)]


def highest(found):
    return max((WORTH[state] for state in found), default=0)


def transmitter(rate, duty=0.5, source="B"):
    parts = {"DEC": DECODER, "CT": f"{{type: code_transmitter, rate: {rate}, duty: {duty}}}"}
    if source == "B":
        return wired(parts, "B, CT, N", "B, CT 54-55, DEC, N")
    return wired(parts | {"AC": "{type: mains, volts: 12, hertz: 75}"}, "B, CT, N", "AC.1, CT 54-55, DEC, AC.2")


@pytest.mark.parametrize("source", ["B", "AC"])
def test_it_reads_a_transmitter_on_direct_and_alternating_current(source):
    rack = transmitter(180, source=source)
    rack.assert_stays("DEC", "180", seconds=10)
    rack.adjust("DEC", "pick_up", "40 mA")  # 12 V gives 30 mA
    rack.wait_until("DEC", "NONE", within=2.5)


@pytest.mark.parametrize("code", CODES)
def test_each_code_is_accepted_to_the_ends_of_its_tolerances_within_four_periods(code):
    for off in (-3, 0, 3):
        for duty in (0.2, 0.5, 0.8):
            ((time, state),) = heard(pulses(code + off, duty=duty, phase=0.1), 10)
            assert state == str(code)
            assert time < 4 * 60 / (code + off)


def test_no_rate_ten_or_more_from_a_code_is_accepted():
    for rate in [rate for rate in range(20, 300) if all(abs(rate - code) >= 10 for code in CODES)] + [360, 540, 900]:
        assert not heard(pulses(rate, end=8, duty=0.2 + rate % 7 / 10), 8), rate


@pytest.mark.parametrize("rate", [210, 230, 260, 280])
def test_a_wrong_rate_is_refused_wherever_it_starts_and_stops(rate):
    for step in range(0, 40, 2):
        assert not heard(pulses(rate, end=2 + step / 150, phase=step / 40), 3)
        assert states(pulses(220, end=3) + pulses(rate, 3, 6, phase=step / 40), 6) == ["220", "NONE"]


@pytest.mark.parametrize("duty", [0.05, 0.17, 0.83, 0.95])
def test_a_duty_outside_20_to_80_is_refused(duty):
    assert not any(heard(pulses(code, duty=duty), 10) for code in CODES)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("steady", [False, True])
def test_a_lost_code_is_held_for_1_3_s_and_gone_within_2_5(code, steady):
    rng = random.Random(code)
    for duty in (0.2, 0.5, 0.8) * ROUNDS:
        sent = pulses(code + rng.choice((-3, 3)), end=5, duty=duty, phase=rng.random()) + [(5, 20)] * steady
        _, (time, state) = heard(sent, 12)
        assert state == "NONE"
        assert 1.3 <= time - 5 <= 2.5


@pytest.mark.parametrize("rate", [60, 85, 86, 108, 110, 130, 135, 160, 170, 190, 210, 230, 245, 300])
def test_a_code_that_turns_into_a_wrong_rate_is_gone_within_2_5_s(rate):
    rng = random.Random(rate)
    for code in CODES * ROUNDS:
        _, (time, state) = heard(pulses(code, end=5, phase=rng.random()) + pulses(rate, 5, 10, phase=rng.random()), 10)
        assert state == "NONE"
        # The first edge of a slow rate may fall on the old beat, and until then nothing has been lost.
        assert 1.3 <= time - 5 <= 2.5 + 30 / code * (rate < 75)


@pytest.mark.parametrize("gap", [0, 0.1, 0.7, 1.4])
def test_any_code_follows_any_other_at_a_joint_with_nothing_in_between(gap):
    rng = random.Random(gap)
    for first, second in [*permutations(CODES, 2), *zip(CODES, CODES, strict=True)] * ROUNDS:
        before = pulses(first + rng.uniform(-3, 3), 0, 5, rng.uniform(0.4, 0.58), rng.random())
        after = pulses(second + rng.uniform(-3, 3), 5 + gap, 12, rng.uniform(0.42, 0.6), rng.random())
        assert states(before + after, 12) == list(dict.fromkeys(map(str, (first, second))))


@pytest.mark.parametrize("code", CODES)
def test_a_real_transmitter_with_jitter_and_bounce_is_accepted_and_kept(code):
    rng = random.Random(code)
    for _ in range(2 * ROUNDS):
        sent = pulses(code + rng.uniform(-3, 3), end=20, duty=rng.uniform(0.25, 0.75))
        assert states(bouncing(shaken(sent, rng, 0.005), rng, 0.01), 20) == [str(code)]


@pytest.mark.parametrize("code", CODES)
def test_no_jitter_or_bounce_reads_as_a_higher_speed(code):
    rng = random.Random(code)
    for size in (0.01, 0.02, 0.04, 0.08) * ROUNDS:
        sent = pulses(code + rng.uniform(-3, 3), end=15, duty=rng.uniform(0.2, 0.8))
        assert highest(states(shaken(sent, rng, size), 15)) <= WORTH[str(code)]
        assert highest(states(bouncing(sent, rng, size), 15)) <= WORTH[str(code)]


@pytest.mark.parametrize("code", CODES)
def test_no_dropped_or_extra_pulses_read_as_a_higher_speed(code):
    rng = random.Random(code)
    for share in (0.1, 0.3, 0.5, 0.7) * ROUNDS:
        sent = pulses(code + rng.uniform(-3, 3), end=30, duty=rng.uniform(0.2, 0.8))
        dropped = sent[:3] + [each for each in sent[3:] if rng.random() > share]
        bridged = [(fall, rise) for (_, fall), (rise, _) in pairwise(sent[3:]) if rng.random() < share]
        extra = [(at, at + rng.uniform(0, 0.1)) for at in (rng.uniform(0, 30) for _ in range(int(share * 60)))]
        for spoilt in (dropped, sent + [(a - 0.001, b + 0.001) for a, b in bridged], sent + extra):
            assert highest(states(shaken(spoilt, rng, 0.002), 30)) <= WORTH[str(code)]


@pytest.mark.parametrize(("code", "every", "duty"), [(147, 2, 0.5), (150, 2, 0.8), (220, 3, 0.7), (183, 2, 0.5)])
def test_a_code_that_starts_to_skip_pulses_never_becomes_a_slower_rate(code, every, duty):
    sent = pulses(code, end=60, duty=duty)
    assert states(sent[:12] + sent[12::every], 60)[1:] == ["NONE"]


@pytest.mark.parametrize("needed", [1, 2], ids=["or", "and"])
def test_two_mixed_codes_never_read_as_a_higher_speed_than_either(needed):
    rng = random.Random(needed)
    for pair in [*combinations(CODES, 2), *zip(CODES, CODES, strict=True)] * ROUNDS:
        for off, duty in ((0, 0), (3, 0.3)):
            sent = [
                pulses(code + rng.uniform(-off, off), 0, 20, 0.5 + rng.uniform(-duty, duty), rng.random())
                for code in pair
            ]
            assert highest(states(sent[0] + sent[1], 20, needed)) <= highest(map(str, pair)), pair


def test_the_report_gives_the_transmitters_figures():
    rack = transmitter(122, 0.3)
    rack.wait(5)
    assert rack.measure_code("DEC") == (120, 122, 0.3, 0, True, "")
    assert rack.send('MEAS:CODE? "dec",96') == '120,122,0.3,0,FAIL,"rate 122 a minute is not within 3 of 96"'
    assert not changes(rack, "DEC")


@pytest.mark.parametrize(
    ("rate", "duty", "cause"),
    [(123.5, 0.5, "rate 123.5 a minute is not within 3 of 120"), (180, 0.85, "duty 85 % is not within 20 to 80 %")],
)
def test_the_report_names_what_is_out_of_tolerance(rate, duty, cause):
    rack = transmitter(rate, duty)
    rack.wait(5)
    assert rack.measure_code("DEC")[-2:] == (False, cause)


def test_the_report_on_jitter_too_few_pulses_and_a_stopped_transmitter():
    rack = wired({"DEC": DECODER, "KEY": "{type: button}"}, "B, KEY 12-13, DEC, N")
    assert rack.measure_code("DEC").cause == "no current"
    for number in range(10):
        rack.press("KEY", 0.25)
        rack.wait(0.27 if number % 2 else 0.23)
        if number == 3:
            assert rack.measure_code("DEC").cause == "too few pulses: 3 of 8 periods"
    assert rack.measure_code("DEC") == (120, 120, 0.5, 0.02, False, "jitter 20 ms is above 12 ms")
    rack.set("KEY", "PRESSED")
    rack.wait(1)
    assert rack.measure_code("DEC").cause == "steady current"
    with pytest.raises(CommandError, match="KEY is a button; only a code_decoder"):
        rack.measure_code("KEY")
    with pytest.raises(CommandError, match="is not known"):
        rack.measure_code("DEC", 100)
