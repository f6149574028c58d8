"""A watched station, a signalman who works it by the book, and one who does anything at all."""

import json
from random import Random

from rack.client import Rack
from tests.support import nx
from tests.support.racks import rack_of
from tests.support.station_watch import Watch
from tests.support.stations import Geometry, conflict, number_of

RELEASE = 6
"""Seconds, in place of two minutes."""
SETTING_TIME = 12
"""Seconds in which any route is set: a cascade of relays, and two motors one after the other."""
CHOICES = ("NORM", "BS", "AUT", "HERR")
TICK = 0.5
"""Seconds between two looks of a driver."""


class Station:
    def __init__(self, keys, shipped=None):
        self.rack = Rack.virtual(shipped) if shipped else rack_of(json.dumps({"format": 1, "station": keys}))
        self.simulation = self.rack._link._session.simulation
        self.geometry = Geometry(keys["plan"])
        self.has_knobs = keys.get("panel") == "entrance-exit"
        self.groups = sorted({number_of(name) for name in self.geometry.section_of})
        for signal in self.geometry.signals:
            self.rack.adjust(f"{signal}TER", "time", RELEASE)
        for lines in keys.get("ends", {}).values():
            for side in lines.keys() & {"west", "east"}:  # single track is turned away from the station
                self.rack.set(f"{lines[side]}/DIR", "ON" if side == "east" else "OFF")
        self.watch = Watch(self.simulation, self.geometry, RELEASE)
        self.rack.wait(20)
        self._rest = self._steady_states()

    def request(self, begin, button, choice="NORM"):
        """The path over which the signal then shows a proceed aspect, if it does."""
        nx.set_route(self.rack, begin, button, choice, knobs=self.has_knobs)
        for _ in range(SETTING_TIME):
            self.rack.wait(1)
            if self.shown(begin):
                break
        return self.shown(begin)

    def shown(self, signal):
        return self.watch.lying(signal) if self.rack.state(signal) not in ("RED", "DARK") else None

    def cancel(self, *signals):
        was_off = any(map(self.shown, signals))
        for signal in signals:
            nx.cancel(self.rack, signal, knobs=self.has_knobs)
        self.rack.wait(RELEASE * was_off + 3)

    def unrest(self):
        """Cancel everything and key all points back. What then differs from how it was at first?"""
        self.cancel(*self.geometry.signals)
        self.rack.wait(RELEASE + SETTING_TIME)
        for position, seconds in (("NORMAL", SETTING_TIME), ("CENTRE", 2)):
            for group in self.groups:
                self.rack.set(f"{group}KEY", position)
            self.rack.wait(seconds)
        return sorted(self._steady_states().items() - self._rest.items())

    def _steady_states(self):
        parts = [part for part in self.simulation.circuit.parts.values() if part.STATES]
        counts = [len(self.simulation.history(part)) for part in parts]
        self.rack.wait(2)
        return {
            part.name: part.state if len(self.simulation.history(part)) == count else "FLASHING"
            for part, count in zip(parts, counts, strict=True)
        }


class Havoc:
    """Random hands on the panel, stray shunts, and trains whose drivers obey the signals."""

    def __init__(self, station, seed):
        self._station, self._chance = station, Random(seed)
        self._rack, self._geometry, self._watch = station.rack, station.geometry, station.watch
        self._routes = sorted(self._geometry.routes)
        self._signals = sorted(self._geometry.signals)
        self._trains = {}
        """Each one's speed when it may run."""
        self._shunt = None
        self._buttons = sorted({button for _, button in self._routes})
        if not station.has_knobs:
            self._buttons = sorted({*self._buttons, *CHOICES, *(f"{signal}PB" for signal in self._signals)})

    def run(self, steps):
        deeds = {self._route: 6, self._routes_at_once: 3, self._mash: 2, self._cancel: 3, self._tidy: 2}
        deeds |= {self._key: 3, self._train: 2, self._journey: 4, self._stray_shunt: 1, self._lift: 1}
        deeds |= {self._meddle: 5}
        for deed in self._chance.choices(list(deeds), list(deeds.values()), k=steps):
            deed()
            self._wait(self._chance.choice((0, 0.3, 1, 4, 10)) * self._chance.random())

    def clear_away(self):
        for train in self._trains:
            if not train.is_gone:
                train.remove()
        if self._shunt:
            self._rack.set(self._shunt, "CLEAR")
        for group in self._station.groups:
            self._rack.set(f"{group}KEY", "CENTRE")
        self._rack.wait(2)

    def _pace(self):
        """That of a hand, or of a relay."""
        return self._chance.choice((lambda: 0.25, lambda: self._chance.uniform(0.005, 0.12)))

    def _push(self, pace, *buttons):
        for state in ("PRESSED", "RELEASED"):
            for button in buttons:
                self._rack.set(button, state)
                self._wait(self._chance.choice((0, 0, 0.01, 0.04)) * self._chance.random())
            self._wait(pace())

    def _begin(self, pace, *signals):
        choice = self._chance.choice(("NORM", "NORM", "NORM", "BS", "AUT"))
        if not self._station.has_knobs:
            self._push(pace, choice)
            self._push(pace, *(f"{signal}PB" for signal in signals))
        elif choice == "NORM":
            self._push(pace, *(f"{signal}KNOB" for signal in signals))
        else:
            for signal in signals:
                self._rack.set(f"{signal}KNOB", nx.TURNS[choice])
            self._wait(pace())

    def _route(self):
        wanted = [route for route in self._routes if route[0] in map(self._next_signal, self._trains)]
        begin, button = self._chance.choice(self._chance.choice((wanted or self._routes, self._routes)))
        pace = self._pace()
        self._begin(pace, begin)
        self._push(pace, button)

    def _routes_at_once(self):
        begins, buttons = zip(*self._chance.choices(self._routes, k=self._chance.randint(2, 3)), strict=True)
        pace = self._pace()
        for together in self._chance.choice(([begins], [[begin] for begin in begins])):
            self._begin(pace, *together)
        self._push(pace, *buttons)

    def _mash(self):
        knobs = [f"{signal}KNOB" for signal in self._signals if self._station.has_knobs]
        touched = self._chance.choices(self._buttons + knobs, k=8)
        for name in touched:
            states = ("PRESSED", "PULLED", "UP", "DOWN") if name in knobs else ("PRESSED", "PRESSED")
            self._rack.set(name, self._chance.choice((*states, "RELEASED")))
            self._wait(self._chance.uniform(0, 0.15))
        for name in touched:
            self._rack.set(name, "RELEASED")

    def _cancel(self):
        off = [signal for signal in self._signals if self._station.shown(signal)]
        self._put_back(self._chance.choice(off or self._signals), self._pace())

    def _meddle(self):
        """Ask for what a locked route forbids, perhaps just after cancelling it."""
        if not self._watch.promises:
            self._journey()
            return
        path = self._chance.choice(self._watch.promises).path
        self._tidy()
        if self._chance.random() < 0.6:
            self._put_back(path.begin, lambda: 0.15)
        if path.points and self._chance.random() < 0.4:
            points, lie = self._chance.choice(path.points)
            for position in ("REVERSE" if lie == "NORMAL" else "NORMAL", "CENTRE"):
                self._wait(self._chance.uniform(0.2, 2))
                self._rack.set(f"{number_of(points)}KEY", position)
        else:
            rivals = [route for route in self._routes if conflict(path, self._geometry.routes[route][0])]
            self._ask(*self._chance.choice(rivals))

    def _ask(self, begin, button):
        self._begin(lambda: 0.2, begin)
        self._push(lambda: 0.2, button)

    def _tidy(self):
        """Without this, requests that were refused would soon bar all others."""
        for signal in self._signals:
            if self._rack.state(f"{signal}/RGE") == "LIT":
                self._put_back(signal, lambda: 0.15)

    def _put_back(self, signal, pace):
        if self._station.has_knobs:
            for state in ("RELEASED", "PULLED", "RELEASED"):
                self._rack.set(f"{signal}KNOB", state)
                self._wait(pace())
        else:
            self._push(pace, "HERR")
            self._push(pace, f"{signal}PB")

    def _key(self):
        for group in self._chance.sample(self._station.groups, min(len(self._station.groups), 2)):
            for position in self._chance.choices(("NORMAL", "REVERSE"), k=self._chance.randint(1, 2)):
                self._rack.set(f"{group}KEY", position)
                self._wait(self._chance.choice((0.2, 1.5)) * self._chance.random())
            if self._chance.random() < 0.8:
                self._rack.set(f"{group}KEY", "CENTRE")

    def _is_free(self, section):
        return self._rack.state(section) == "CLEAR" and not self._watch.is_promised(section)

    def _stray_shunt(self):
        section = self._chance.choice(self._geometry.sections)
        if self._shunt:
            self._rack.set(self._shunt, "CLEAR")
        self._shunt = section if not self._shunt and self._is_free(section) else None
        if self._shunt:
            self._rack.set(section, "OCCUPIED")

    def _journey(self):
        begin, button = self._chance.choice(self._routes)
        self._tidy()
        self._train(begin)
        self._ask(begin, button)
        self._wait(self._chance.uniform(1, 9))

    def _train(self, signal=None):
        """Put down before a signal, on track that is clear and in no route."""
        signal = signal or self._chance.choice(self._signals)
        berth, simulation = self._geometry.berth(signal), self._station.simulation
        if berth and self._is_free(berth):
            track, way = next(iter(simulation.tracks.values())), self._geometry.signals[signal][2]
            train = track.put(simulation, way, 0, self._chance.choice((20, 100)), simulation.circuit.part(berth))
            self._trains[train] = self._chance.choice((10, 20, 30))

    def _lift(self):
        if standing := [train for train in self._trains if not train.speed and not train.is_gone]:
            self._chance.choice(standing).remove()

    def _next_signal(self, train):
        ahead = () if train.is_gone else train.path.signals_ahead(train.nose, train.heading)
        return next((signal.name for _, signal in ahead), None)

    def _wait(self, seconds):
        while seconds > 0:
            self._trains = {train: speed for train, speed in self._trains.items() if not train.is_gone}
            for train, speed in self._trains.items():
                assert train.state != "DERAILED", f"a train is derailed at {self._watch.now:.3f} s"
                wanted = 0 if self._must_stop(train, speed * TICK + 1) else speed
                if wanted != train.speed:
                    train.drive(wanted, train.heading)
            step = min(seconds, TICK) if self._trains else seconds
            self._rack.wait(round(step, 6))
            seconds -= step

    def _must_stop(self, train, reach):
        if min(train.gap_ahead(2 * reach + 30), train.path.dead_end(train.nose, train.heading)) < 2 * reach + 30:
            return True
        for position, signal in train.path.signals_ahead(train.nose, train.heading):
            if abs(position - train.nose) > reach:
                break
            if signal.state == "RED" and not (train.speed and self._watch.is_too_late_to_stop(signal.name)):
                return True
        return False
