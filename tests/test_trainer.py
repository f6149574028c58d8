import json
import math
import re
import statistics
from collections import Counter

import pytest

from rack.circuit.faults import Fault, Kind
from rack.errors import RackError
from rack.files.rack_file import load_rack
from rack.trainer.bank import prepare
from rack.trainer.case_words import describe
from rack.trainer.cases import Wear
from rack.trainer.coach import tell
from rack.trainer.lessons import lessons_for
from rack.trainer.plan import Probe
from rack.trainer.sight import seen_on_site
from tests.support.racks import design_of, rack_text, wired
from tests.support.trainer import Trainee, bank_cache, bank_in  # noqa: F401


@pytest.fixture(scope="module")
def bank(bank_cache):  # noqa: F811
    return bank_in(bank_cache, load_rack("aki"))


def row_of(bank, kind, *place, state=""):
    def is_it(cause):
        if isinstance(cause, Wear):
            return (cause.family, cause.part) == (kind, *place)
        return (cause.kind, cause.place, cause.state) == (kind, place, state)

    return next(row for row, case in enumerate(bank.cases) if len(case.causes) == 1 and is_it(case.causes[0]))


def facing(bank, *fault, **more):
    trainee = Trainee(bank, row_of(bank, *fault, **more))
    trainee.wait(7)
    return trainee


def test_an_intermittent_fault_comes_and_goes_until_it_is_mended():
    rack = wired({"L1": "{type: lamp, volts: 12, watts: 3}"}, "B, L1, N")
    rack.send('FAULT:INJECT INT,"L1",2,1; :TIME:WAIT 5.5')
    assert rack.send("FAULT:LIST?") == "\"INTERMITTENT,'L1',2,1\""
    assert [(event.time, event.state) for event in rack.events("L1")] == [
        (0, "DARK"), (2, "LIT"), (3, "DARK"), (5, "LIT"),
    ]  # fmt: skip
    rack.send('FAULT:INJECT OPEN,"L1"; :TIME:WAIT 3')
    assert rack.send("STATE? L1") == "DARK"
    rack.send('FAULT:REMOVE OPEN,"L1"; :FAULT:REMOVE INT,"L1",2,1; :EVENT:CLEAR L1; :TIME:WAIT 10')
    assert rack.send("STATE? L1; :EVENT:FETCH? L1") == "LIT;"
    with pytest.raises(RackError, match="out of range"):
        rack.send('FAULT:INJECT INT,"L1",0,1')


def test_the_aki_has_hundreds_of_faults_of_every_kind(bank):
    rows = [row for row in range(1, len(bank.cases)) if bank.findings[row].is_noticed]
    assert bank.count_answers(rows) >= 300
    assert {case.family for case in bank.cases} >= {
        "wire", "contact", "resistance", "coil", "lamp", "fuse", "short", "earth", "double earth", "battery",
        "ballast", "adjustment", "intermittent", "ring", "weld", "stuck",
    }  # fmt: skip


def test_a_seed_repeats_an_exercise_and_levels_differ(bank):
    assert Trainee(bank, level=2, seed=7).exercise.answer == Trainee(bank, level=2, seed=7).exercise.answer
    for level in (1, 2, 3):
        rows = {bank.draw(level, seed) for seed in range(60)}
        assert len(rows) > 30
        assert {bank.level(row) for row in rows} == {level}
    assert bank.level(row_of(bank, Kind.OPEN, "1/1FG")) == 1
    assert bank.level(row_of(bank, Kind.WELD, "1TPR 12-13")) == 3


@pytest.mark.parametrize(
    ("fault", "english", "dutch"),
    [
        ((Kind.OPEN, "XR"), "warning is on with no train", "terwijl er geen trein is"),
        ((Kind.OPEN, "2/1FG"), "one red lamp of post 2 is dark", "één rode lamp van paal 2 is gedoofd"),
        ((Kind.OPEN, "1/BELL"), "the bell of post 1 is silent", "de bel van paal 1 zwijgt"),
        ((Kind.WELD, "1TPR 12-13"), "eastbound trains: the warning starts too late", "begint te laat"),
        ((Kind.WELD, "3TPR 12-13"), "westbound trains: the warning starts too late", "naar het westen"),
        ((Kind.OPEN, "ESR 23-24"), "eastbound trains: the warning goes on", "gaat lang na de trein door"),
        (("fuse", "F1"), "no warning at all", "helemaal geen waarschuwing"),
        ((Kind.INTERMITTENT, "XR"), "comes and goes", "komt en gaat"),
    ],
)
def test_the_report_tells_the_symptoms(bank, fault, english, dutch):
    report = facing(bank, *fault).exercise.view()["report"]
    assert english in report["en"]
    assert dutch in report["nl"]


def test_no_report_names_the_fault(bank):
    for case, finding in zip(bank.cases, bank.findings, strict=True):
        names = {
            cause.part if isinstance(cause, Wear) else re.split("[ .]", cause.place[0])[0] for cause in case.causes
        }
        for words in finding.report.values():
            assert not names & set(re.findall(r"[\w/]+", re.sub("“.*”", "", words))), words


def test_nothing_gives_the_fault_away(bank):
    def answers(trainee):
        said = [trainee.do("look", part=part) for part in ("F1", "BAT", "1T", "GR")]
        said += [trainee.do("replace", part="F1"), trainee.do("rewire", a="F1.1", b="27GH.2")]
        with pytest.raises(RackError) as refusal:
            trainee.do("set", part="F1", state="INTACT")
        with pytest.raises(RackError):
            trainee.exercise.debrief()
        return said, str(refusal.value), trainee.exercise.view()

    blown, cut = facing(bank, "fuse", "F1"), facing(bank, Kind.OPEN, "30GH")
    seen = [list(map(seen_on_site, each.session.simulation.circuit.parts.values())) for each in (blown, cut)]
    assert seen[0] == seen[1]
    assert answers(blown) == answers(cut)
    assert seen_on_site(facing(bank, "battery", "BAT").session.simulation.circuit.part("BAT")) is None


def test_the_meter_reads_the_live_rack_and_gives_the_swing_of_a_flashing_lamp(bank):
    trainee = facing(bank, Kind.OPEN, "1/BELL")
    for _ in range(4):
        trainee.wait(0.31)
        reading = trainee.measure("1/3FG.1", "1/3FG.2")
        assert reading["value"] == pytest.approx(float(trainee.ask('MEAS:VOLT? "1/3FG.1","1/3FG.2"')), rel=1e-5)
        assert reading["high"] == pytest.approx(10.2, abs=0.1)  # the course book's lamp voltage
        assert reading["low"] < 0.4 * 10.2
    assert trainee.measure("MAINS.1", "MAINS.2", "ac")["value"] == pytest.approx(110, rel=0.01)
    assert trainee.measure("BB12", "EARTH", "insulation")["value"] is None


def test_a_fuse_blows_again_while_its_short_is_there(bank):
    trainee = facing(bank, Kind.SHORT, "XPAK.1", "XPAK.2")
    fuse = next(name for name in ("F1", "F2") if trainee.ask(f"STATE? {name}") == "BLOWN")
    trainee.do("replace", part=fuse)
    trainee.wait(2)
    assert "BLOWN" in trainee.ask("STATE? F1; STATE? F2")
    trainee.do("replace", part="XPAK")
    trainee.do("replace", part=fuse)
    result = trainee.prove_and_hand_back()
    assert (result["is_repaired"], result["wrong_parts"]) == (True, 0)


def test_a_wrong_part_mends_nothing_and_handing_back_then_fails(bank):
    trainee = facing(bank, Kind.OPEN, "XR")
    trainee.do("replace", part="2TPR")
    result = trainee.prove_and_hand_back()
    assert (result["is_repaired"], result["score"], result["wrong_parts"]) == (False, 0, 1)
    assert trainee.ask("FAULT:LIST?") == "\"OPEN,'XR'\""


def test_faults_that_no_measurement_tells_apart_are_one_answer(bank):
    """The two lamps are in parallel, so a short in one is a short across the other."""
    trainee = facing(bank, Kind.SHORT, "1/1FG.1", "1/1FG.2")
    trainee.do("replace", part="1/1BG")
    assert trainee.ask("FAULT:LIST?") == ""
    assert trainee.prove_and_hand_back()["score"] == 100
    assert any("1/1BG.1" in text["en"] for text in trainee.exercise.debrief()["equivalent"])


@pytest.mark.parametrize(
    ("actions", "unsafe"),
    [
        ([], 0),
        ([{"do": "measure", "mode": "ohms", "a": "BB12", "b": "BN12"}], 1),
        ([{"do": "bridge", "a": "2TPR.12", "b": "2TPR.13"}, {"do": "unbridge", "a": "2TPR.13", "b": "2TPR.12"}], 1),
        ([{"do": "bridge", "a": "1/BELL.3", "b": "1/BELL.2"}, {"do": "unbridge", "a": "1/BELL.3", "b": "1/BELL.2"}], 0),
        ([{"do": "bridge", "a": "7GH.1", "b": "7GH.2"}], 1),
        ([{"do": "set", "part": "SK", "state": "OFF"}], 1),
        ([{"do": "set", "part": "SK", "state": "OFF"}, {"do": "set", "part": "SK", "state": "ON"}], 0),
        ([{"do": "set", "part": "7GH", "state": "OPEN"}, {"do": "set", "part": "3T", "state": "OCCUPIED"}], 2),
        ([{"do": "adjust", "part": "R1", "setting": "ohms", "value": 9}], 1),
    ],
)
def test_each_unsafe_act_costs_fifteen_points(bank, actions, unsafe):
    trainee = facing(bank, Kind.OPEN, "XR")
    trainee.do("replace", part="XR")
    for action in actions:
        trainee.exercise.act(action)
    result = trainee.prove_and_hand_back()
    assert (result["unsafe_acts"], result["score"]) == (unsafe, 100 - 15 * unsafe)


@pytest.mark.parametrize("is_sent_first", [True, False])
def test_only_a_train_that_ran_its_course_after_the_repair_is_a_test(bank, is_sent_first):
    trainee = facing(bank, Kind.OPEN, "XR")
    steps = [{"do": "replace", "part": "XR"}, {"do": "train", "track": "1", "heading": "WEST"}]
    for action in steps[:: -1 if is_sent_first else 1]:
        trainee.exercise.act(action)
    trainee.wait(70 if is_sent_first else 10)
    trainee.do("hand_back")
    assert "untested" in trainee.exercise.debrief()["items"][-1]["text"]["en"]


def test_time_measurements_hints_and_wrong_parts_cost_points(bank):
    trainee = facing(bank, Kind.OPEN, "XR")
    assert trainee.exercise.hint() == trainee.exercise.hint()
    for _ in range(trainee.exercise.result()["par"] + 5):
        trainee.measure("BB12", "BN12")
    trainee.do("replace", part="R1")
    trainee.do("replace", part="XR")
    trainee.wait(12 * 60)
    assert trainee.prove_and_hand_back()["score"] == 100 - 3 - 2 * 2 - 10 - 5


@pytest.mark.parametrize(
    "action",
    [
        None, [], "measure", {}, {"do": 1}, {"do": ["set"]}, {"do": "fly"},
        {"do": "measure", "mode": "volts", "a": "XR.1"},
        {"do": "measure", "mode": "amps", "a": "XR.1", "b": "XR.2"},
        {"do": "measure", "mode": "ac", "a": "XR", "b": "?"},
        {"do": "train", "track": "9", "heading": "EAST"}, {"do": "train", "track": "1", "heading": "UP"},
        {"do": "set", "part": "XR", "state": "UP"}, {"do": "set", "part": "GR", "state": "BURNT"},
        {"do": "replace", "part": 'XR";*RST'}, {"do": "replace", "part": "x" * 9999},
        {"do": "rewire", "a": "XR.1", "b": "xr.1"}, {"do": "unbridge", "a": "XR.1", "b": "XR.2"},
        {"do": "adjust", "part": "1T", "setting": "ballast", "value": 5},
        *({"do": "adjust", "part": "R1", "setting": "ohms", "value": v}
          for v in (math.nan, 10**400, -1, 11, "2", True)),
    ],
)  # fmt: skip
def test_a_bad_action_is_refused_and_changes_nothing(bank, action):
    trainee = Trainee(bank)
    before = trainee.exercise.view()
    with pytest.raises(RackError):
        trainee.exercise.act(action)
    assert trainee.exercise.view() == before


def test_the_debrief_says_what_each_measurement_ruled_out(bank):
    trainee = facing(bank, Kind.OPEN, "2TPR 12-13")
    for ends in [("MAINS.1", "MAINS.2"), ("3TPR.12", "BN12"), ("BN12", "3TPR.12"), ("2TPR.13", "2TPR.12")]:
        trainee.measure(*ends)
    assert trainee.exercise.hint()["action"] == {"do": "replace", "part": "2TPR"}
    trainee.do("give_up")
    debrief = json.loads(json.dumps(trainee.exercise.debrief(), allow_nan=False))
    assert [step["ruled_out"] > 0 for step in debrief["steps"][-4:]] == [False, True, False, True]
    assert debrief["steps"][-1]["remaining"] == debrief["par"][-1]["remaining"] == 1
    assert (debrief["sheet"], debrief["marks"], debrief["score"]) == ("XR", ["2TPR:12-13"], 0)


@pytest.mark.parametrize("seconds", [3.05, 3.15, 26])
def test_a_measurement_under_a_train_counts_whatever_the_bell_is_doing(bank, seconds):
    trainee = facing(bank, Kind.OPEN, "7GH.2", "R5.2")
    before = trainee.exercise.hint()["remaining"]
    trainee.do("train", track="1", heading="WEST")
    trainee.wait(seconds)
    trainee.measure("R5.2", "7GH.2")
    assert (before > 10, trainee.exercise.hint()["remaining"]) == (True, 1)


def follow_all(bank, rows):
    counts = []
    for row in rows:
        trainee = Trainee(bank, row)
        taken = trainee.follow_hints()
        result = trainee.exercise.result()
        assert (result["is_repaired"], result["wrong_parts"], result["unsafe_acts"]) == (True, 0, 0), result
        assert trainee.ask("FAULT:LIST?") == ""
        counts.append((result["measurements"], len(taken)))
    return counts


def test_following_the_hints_repairs_every_permanent_fault(bank):
    rows = [row for row, case in enumerate(bank.cases) if case.family not in ("none", "intermittent")]
    measurements, actions = zip(*follow_all(bank, rows), strict=True)
    print(f"{len(rows)} faults, {bank.count_answers(rows)} answers;", Counter(map(bank.level, rows)))
    for name, counts in (("measurements", measurements), ("actions", actions)):
        print(f"{name}: median {statistics.median(counts)}, worst {max(counts)}")
    assert statistics.median(measurements) <= math.log2(len(rows))
    assert max(measurements) <= 2 * math.log2(len(rows))


def test_following_the_hints_repairs_intermittent_faults(bank):
    assert follow_all(bank, [row for row, case in enumerate(bank.cases) if case.family == "intermittent"])


@pytest.mark.parametrize("number", range(1, 11))
def test_a_lesson_advances_step_by_step_to_full_marks(bank, number):
    trainee = Trainee(bank, lesson=number)
    trainee.do("look", part="XR")
    lesson = trainee.exercise.view()["lesson"]
    assert lesson["step"] == 0
    assert all(text["en"] != text["nl"] for text in [lesson["title"], *lesson["steps"]])
    assert len(trainee.follow_hints()) == len(lesson["steps"]) == trainee.exercise.view()["lesson"]["step"]
    assert trainee.exercise.result()["score"] == 100
    assert len(trainee.exercise.debrief()["par"]) == trainee.exercise.result()["par"]


def test_no_two_situations_are_told_in_the_same_words(bank):
    told = [tell(bank.plan, Probe(situation, "look"))["en"] for situation in bank.plan.situations]
    assert [text for text in told if told.count(text) > 1] == []


def test_lessons_are_offered_only_where_their_parts_are():
    assert [lesson["number"] for lesson in lessons_for(load_rack("aki"))] == list(range(1, 11))
    assert lessons_for(load_rack("stick")) == lessons_for(load_rack("aki-double")) == []


@pytest.mark.parametrize("name", ["stick", "insulated-rail-closed"])
def test_any_rack_can_be_trained_on(tmp_path, name):
    small = bank_in(tmp_path, load_rack(name))
    assert len(follow_all(small, range(1, len(small.cases), 2))) > 10


def test_a_bank_is_prepared_once_and_again_if_its_file_is_spoilt(tmp_path):
    def is_prepared():
        calls = []
        small = bank_in(tmp_path, load_rack("stick"), lambda *call: calls.append(call))
        row = row_of(small, Kind.OPEN, "L1")
        assert small.cases[row].causes == (Fault(Kind.OPEN, ("L1",)),)
        assert describe(small.plan.netlist, small.cases[row])["en"] == "Lamp L1 has blown."
        assert "With START pressed: the lamp is dark" in small.findings[row].report["en"]
        return bool(calls) and calls[-1][0] == calls[-1][1]

    assert [is_prepared(), is_prepared()] == [True, False]
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:500])
    assert is_prepared()


def test_a_rack_with_nothing_to_find_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("RACK_CACHE_DIR", str(tmp_path))
    design = design_of(rack_text({}, []))
    design.netlist.wires.clear()
    with pytest.raises(RackError, match="no fault with a symptom"):
        prepare(design)
