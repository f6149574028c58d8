"""The demonstration's trains on a line with signals, and the keys of their cab."""

from rack.circuit.parts.contacts import Switch
from rack.quantities import SECOND
from rack.railway.service import Working, drive_train
from rack.railway.simulation import Simulation
from rack.railway.track import Track

TOP_KMH, METRES = 130, 200
KEYS = {"s": "sleeping driver", "u": "take over", "p": "power", "b": "brake", "r": "release"}
_CONTROLS = {"p": "POWER", "b": "BRAKE", "r": "RELEASE"}
_PRESS = SECOND // 2


class Driving:
    """A terminal does not tell when a key is let go, so power and brake stay on until the next press."""

    def __init__(self, rack: Simulation, track: Track) -> None:
        self._rack = rack
        self._track = track
        self._pressed = 0
        prefixes = tuple(f"{signal.key}/" for _, signal in track.signals)
        switches = (part for part in rack.circuit.parts.values() if isinstance(part, Switch))
        self._levers = [part for part in switches if part.key.startswith(prefixes) and part.state == "OFF"]
        facings = [signal.values["facing"] for _, signal in track.signals]
        self.is_eastward = "east" in facings or not facings
        """The way that the timetable's trains run."""

    def send(self, *, eastward: bool, driver: str = "ATTENTIVE") -> None:
        drive_train(self._track, self._rack, Working(1 if eastward else -1, TOP_KMH, METRES), driver)

    def work_levers(self) -> None:
        """As a signalman would: the signals are cleared for a train, and put back when it has gone."""
        for lever in self._levers:
            lever.set("ON" if self._track.trains else "OFF")

    def press(self, key: str) -> None:
        if key == "s":
            self.send(eastward=self.is_eastward, driver="ASLEEP")
        elif any(train.cab for train in self._track.trains):
            cab = self._track.cab(None)
            if key == "u":
                cab.by_command = set()
                cab.change_driver("ATTENTIVE" if cab.driver.KIND == "USER" else "USER")
            else:
                cab.change_driver("USER")
                cab.by_command = {_CONTROLS[key]} - cab.by_command
                self._pressed = self._rack.now
            cab.review()

    def let_go(self) -> None:
        for train in self._track.trains if self._pressed and self._rack.now > self._pressed + _PRESS else ():
            if train.cab and "RELEASE" in train.cab.by_command:
                train.cab.by_command = train.cab.by_command - {"RELEASE"}
                train.cab.review()
                self._pressed = 0
