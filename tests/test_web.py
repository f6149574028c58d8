"""The page's server: who may do what, a class, and bad messages."""

import csv
import http.client
import json
import sqlite3

import pytest

from rack.client import CommandError, Rack
from rack.errors import RackError
from rack.trainer.results import Results
from tests.support.live import eventually
from tests.support.racks import ROOT, run_rack
from tests.support.sockets import RefusedError, Socket
from tests.support.trainer import bank_cache  # noqa: F401

GIVE_UP = {"do": "give_up"}


@pytest.fixture
def serve(daemon, bank_cache, tmp_path):  # noqa: F811
    def start(*arguments, is_on_network=False):
        environment = {"RACK_CACHE_DIR": str(bank_cache), "RACK_DATA_DIR": str(tmp_path)}
        return daemon("aki", "--web", "0.0.0.0:0" if is_on_network else "0", *arguments, environment=environment)

    return start


def get(live, path, **headers):
    connection = http.client.HTTPConnection(
        "127.0.0.1", int(live.addresses["web"].rpartition(":")[2].strip("/")), timeout=30
    )
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read()


def trainee(live, name="Trainee"):
    socket = Socket(live.addresses["web"])
    socket.seat = socket.ask("sit", name=name)["seat"]
    return socket


def test_it_is_on_loopback_and_refuses_foreign_hosts_and_origins(serve):
    live = serve()
    assert live.addresses["web"].startswith("http://127.0.0.1:")
    assert "token" not in live.addresses
    assert json.loads(get(live, "/api/rack")[1])["roads"] == [{"group": "", "track": "1", "position": 799 + 15}]
    for path in ("/", "/api/rack", "/ws"):
        assert get(live, path, Host="rack.example")[0] == 403
        assert get(live, path, Origin="http://rack.example")[0] == 403
    assert get(live, "/api/sheets/999")[0] == 404
    assert get(live, "/static/../server.py")[0] in (403, 404)


def test_an_explorer_works_the_rack_and_sees_it_move(serve):
    socket = Socket(serve().addresses["web"])
    socket.ask("explore")
    assert socket.ask("scpi", line="SET 2T,OCCUPIED; TIME:WAIT 0.5; STAT? XR") == {"answer": "DOWN", "errors": []}
    socket.wait_for("1/BELL", "RINGING")
    (row,) = socket.ask("chart", parts=["XR"], seconds=60)["rows"]
    assert (row["initial"], [state for _, state in row["changes"]]) == ("UP", ["DOWN"])
    assert socket.ask("why", part="XR")["causes"][0]["element"] == "2TPR:12-13"
    socket.ask("scpi", line="*RST")
    socket.wait_for("XR", "UP")


def test_on_a_network_a_trainee_gets_in_by_no_door(serve):
    live = serve("--bench", "aki-leds", "--tcp", "0", "--serial", "pty", is_on_network=True)
    token = live.addresses["token"]
    assert not Socket(live.addresses["web"], "guess").is_instructor
    socket = trainee(live)
    for verb in (
        "explore",
        "scpi",
        "why",
        "chart",
        "light",
        "ride",
        "class",
        "assign",
        "give_bench",
        "dismiss",
        "observe",
    ):
        with pytest.raises(RefusedError, match="token"):
            socket.ask(verb, line="*RST", part="XR", number=1)
    assert get(live, "/api/results.csv")[0] == 403
    assert get(live, "/api/results.csv", Authorization=f"Bearer {token}")[0] == 200
    for door in ("tcp", "serial"):
        with pytest.raises(CommandError, match="not the token"):
            Rack.connect(live.addresses[door], token="guess")
        with Rack.connect(live.addresses[door], token=token) as rack:
            assert rack.state("XR") == "UP"
        with Rack.connect(live.addresses[door]) as rack:
            for line in ("*RST", "STAT? XR", "SET 1T,OCCUPIED", "FAULT:LIST?"):
                with pytest.raises(CommandError, match="-203"):
                    rack.send(line)
    assert Socket(live.addresses["web"], token).ask("class")["trainees"][0]["name"] == "Trainee"


def test_frames_tell_a_trainee_who_has_the_bench_and_so_no_choice_of_speed(daemon, tmp_path):
    folders = {"RACK_CACHE_DIR": str(tmp_path), "RACK_DATA_DIR": str(tmp_path)}
    (tmp_path / "bench.yaml").write_text("format: 1\nboards: {pi: {type: gpio}}\noutputs: {pi.17: L1}")
    live = daemon("stick", "--web", "0", "--bench", tmp_path / "bench.yaml", environment=folders)
    socket = trainee(live)
    socket.wait_for("SR", "DOWN")
    assert '"has_bench":false' in "".join(socket.heard)
    Socket(live.addresses["web"]).ask("give_bench", number=1)
    socket.ask("start", level=1, seed=5)
    eventually(lambda: socket.receive().get("frame", {}).get("has_bench"))
    assert socket.ask("act", action={"do": "measure", "mode": "volts", "a": "BAT.1", "b": "BAT.2"})["outcome"]


def test_each_trainee_has_their_own_rack_and_resumes_it(serve):
    live = serve()
    one, other = trainee(live), trainee(live)
    for socket in (one, other):
        socket.ask("start", level=1, seed=5)
    one.ask("act", action={"do": "set", "part": "2T", "state": "OCCUPIED"})
    one.wait_for("2T", "OCCUPIED")
    other.ask("hint")
    assert other.states["2T"] == "CLEAR"
    one.connection.close()
    again = Socket(live.addresses["web"])
    assert again.ask("sit", name="", seat=one.seat)["exercise"]["seed"] == 5
    again.wait_for("2T", "OCCUPIED")
    assert Socket(live.addresses["web"]).ask("sit", name="Trainee", seat="guess")["exercise"] is None


def test_nothing_that_a_trainee_is_sent_gives_the_fault_away(serve):
    live = serve(is_on_network=True)
    instructor, socket = Socket(live.addresses["web"], live.addresses["token"]), trainee(live)
    design = get(live, "/api/rack"), get(live, "/api/sheets/1")
    for seed in range(20):
        socket.heard.clear()
        socket.ask("start", level=1 + seed % 3, seed=seed)
        socket.ask("act", action={"do": "measure", "mode": "volts", "a": "BB12", "b": "BN12"})
        with pytest.raises(RefusedError):
            socket.ask("debrief")
        answer = instructor.ask("class")["trainees"][0]["answer"]["en"]
        assert [text for text in socket.heard if answer in text or '"live"' in text or "BLOWN" in text] == []
    assert design == (get(live, "/api/rack"), get(live, "/api/sheets/1"))


def test_the_mock_up_shows_the_exercise_and_the_other_doors_shut_meanwhile(serve):
    live = serve("--bench", "aki-leds", "--tcp", "0")
    instructor, socket = Socket(live.addresses["web"]), trainee(live)
    instructor.ask("give_bench", number=1)
    socket.ask("start", level=1, seed=1)
    instructor.ask("explore")
    assert instructor.ask("scpi", line="SYST:RESETS?")["answer"] == "1"
    socket.ask("act", action={"do": "set", "part": "2T", "state": "OCCUPIED"})
    eventually(lambda: 12 not in live.probe.high())
    with Rack.connect(live.addresses["tcp"]) as rack:
        with pytest.raises(CommandError, match="-203"):
            rack.send("FAULT:LIST?")
        instructor.ask("give_bench", number=None)
        assert rack.send("FAULT:LIST?;:STAT? 2T") == ";CLEAR"
    with pytest.raises(RefusedError, match="start an exercise"):
        socket.ask("act", action=GIVE_UP)


def test_a_class_gets_its_assignment_and_a_kill_loses_no_result(serve):
    live = serve()
    instructor = Socket(live.addresses["web"])
    seed = instructor.ask("assign", assignment={"level": 2})["seed"]
    names = ["=HYPERLINK(1);@x", *(f"Trainee {number}" for number in range(19))]
    for socket in [trainee(live, name) for name in names]:
        assert socket.ask("start", level=1, seed=1)["seed"] == seed
        socket.ask("act", action=GIVE_UP)
    live.process.kill()
    rows = list(csv.DictReader(get(serve(), "/api/results.csv")[1].decode("utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["'=HYPERLINK(1);'@x", *names[1:]]
    assert {(row["level"], row["seed"], row["is_repaired"]) for row in rows} == {("2", str(seed), "0")}


@pytest.mark.parametrize("is_seated", [False, True])
def test_bad_messages_get_a_clear_refusal_and_the_next_one_works(serve, is_seated):
    live = serve()
    socket = trainee(live) if is_seated else Socket(live.addresses["web"])
    socket.ask("start", level=1, seed=1) if is_seated else socket.ask("explore")
    raw = ["{", "[]", "[" * 60_000, b"\xff", "x" * 100_000, '{"id": NaN}', '{"id": 1e999}', '{"id": 99, "do": 5}']
    for message in raw:
        socket.connection.send(message)
        while "frame" in (reply := socket.receive()):
            pass
        assert reply["error"]
    odd = [
        None,
        True,
        -1,
        1e308,
        "",
        "\ud800",
        "x" * 9999,
        [],
        [[]],
        {},
        {"do": []},
        {"do": "measure", "mode": {}, "a": 1},
    ]
    keys = ("line", "part", "parts", "seconds", "sheet", "action", "rate", "assignment", "token", "track", "train")
    for verb in (
        "scpi",
        "why",
        "chart",
        "light",
        "ride",
        "relays",
        "cams",
        "act",
        "rate",
        "assign",
        "hello",
        "observe",
        "nonsense",
    ):
        for value in odd:
            try:
                socket.ask(verb, **dict.fromkeys(keys, value))
            except RefusedError as error:
                assert "its log has the cause" not in str(error), (verb, value)
    assert socket.ask("hello")["is_instructor"]


def test_results_of_format_1_open_and_other_databases_are_left_alone(tmp_path):
    with sqlite3.connect(tmp_path / "old.sqlite") as database:
        database.executescript((ROOT / "tests/samples/results-1.sql").read_text())
    assert [(row["name"], row["score"]) for row in Results(tmp_path / "old.sqlite").rows()] == [("Trainee 1", 87)]
    database.execute("PRAGMA user_version = 2")
    with pytest.raises(RackError, match="newer"):
        Results(tmp_path / "old.sqlite").add({})
    (tmp_path / "notes.txt").write_text("not a database, and to be kept as it is" * 9)
    done = run_rack("train", "--results", tmp_path / "notes.txt")
    assert (done.returncode, "not a database" in done.stderr) == (2, True)
    assert (tmp_path / "notes.txt").read_text().startswith("not a database")
