"""A bank of faults that is prepared once for all tests, and a trainee on a virtual rack."""

import pytest
from filelock import FileLock

from rack.commands.standard import virtual_session
from rack.files.rack_file import load_rack
from rack.quantities import SECOND
from rack.trainer.bank import prepare
from rack.trainer.exercise import Exercise


@pytest.fixture(scope="session")
def bank_cache(tmp_path_factory, pytestconfig):
    """A folder for RACK_CACHE_DIR that holds the bank of `aki`. All modules and all workers get the same one."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if hasattr(pytestconfig, "workerinput") else base) / "bank-cache"
    with FileLock(folder.with_suffix(".lock")):
        if not any(folder.glob("*.npz")):
            bank_in(folder, load_rack("aki"))
    return folder


def bank_in(folder, design, progress=lambda done, total: None):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RACK_CACHE_DIR", str(folder))
        return prepare(design, progress)


class Trainee:
    """Works on the fault that a level and seed give, on a lesson, or on one `row` of the bank."""

    def __init__(self, bank, row=None, *, level=1, seed=0, lesson=None):
        self.session = virtual_session(bank.plan.design)
        with pytest.MonkeyPatch.context() as patch:
            if row is not None:
                patch.setattr(bank, "draw", lambda level, seed: row)
            self.exercise = Exercise(bank, self.session, level=level, seed=seed, lesson=lesson, clock=self.seconds)

    def seconds(self):
        return self.session.simulation.now / SECOND

    def wait(self, seconds):
        self.session.execute_now(f"TIME:WAIT {seconds}")

    def ask(self, query):
        return self.session.execute_now(query)

    def do(self, verb, **fields):
        return self.exercise.act({"do": verb, **fields})

    def measure(self, a, b, mode="volts"):
        return self.do("measure", mode=mode, a=a, b=b)

    def prove_and_hand_back(self):
        self.wait(3)
        self.do("train", track="1", heading="EAST")
        self.wait(70)
        self.do("hand_back")
        return self.exercise.result()

    def follow_hints(self):
        """The actions that it took."""
        taken = []
        for _ in range(400):
            if action := self.exercise.hint()["action"]:
                self.exercise.act(action)
                taken.append(action)
            if self.exercise.is_finished:
                return taken
            if not action or action["do"] != "measure":
                self.wait(70 if action and action["do"] == "train" else 6.1)
        raise AssertionError(f"the hints go round in circles: {self.exercise.answer['en']} {taken[-8:]}")
