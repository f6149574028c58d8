"""A class: trainees who each have a rack of their own, and the instructor's hold on them."""

import asyncio
import logging
import secrets
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from datetime import datetime
from itertools import count
from typing import TypeVar

from rack.commands.session import Session
from rack.daemon.pacer import Pacer
from rack.errors import BadValueError, RackError, UnknownNameError
from rack.trainer.bank import Bank, prepare
from rack.trainer.exercise import Exercise
from rack.trainer.results import Results
from rack.web.describe import Json

MOST_SEATS = 40
LONGEST_NAME = 60
SHOWN_RESULTS = 200
_BREATH_SECONDS = 0.002
_SOLVES = 5
"""What putting a fault in costs, or a reading at both ends of its swing."""

Value = TypeVar("Value")
Listener = Callable[[Json], None]

log = logging.getLogger("rack")


@dataclass(frozen=True)
class Assignment:
    level: int
    seed: int | None
    lesson: int | None


@dataclass(eq=False)
class Seat:
    number: int
    name: str
    pacer: Pacer
    secret: str = field(default_factory=lambda: secrets.token_urlsafe(18))
    exercise: Exercise | None = None
    listeners: list[Listener] = field(default_factory=list)
    """One for each page that sits here."""
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)

    def view(self) -> Json | None:
        return self.exercise.view() if self.exercise else None

    def running(self) -> Exercise:
        if self.exercise is None:
            raise BadValueError("start an exercise first")
        return self.exercise

    def tell(self, message: Json) -> None:
        for listener in self.listeners:
            listener(message)


class Classroom:
    def __init__(self, own_rack: Pacer, results: Results) -> None:
        self._own_rack = own_rack
        self.results = results
        self.seats: dict[str, Seat] = {}
        self.assignment: Assignment | None = None
        self._bench_seat: Seat | None = None
        self._numbers = count(1)
        self._bank: asyncio.Task[Bank] | None = None
        self._preparing_for: set[Seat] = set()
        self._unsaved: list[Json] = []
        # One thread and one turn at a time, so that the bench's edges always get theirs in between.
        self._worker = ThreadPoolExecutor(1)
        self._turn = asyncio.Lock()
        self._is_closed = False

    async def aside(self, work: Callable[[], Value]) -> Value:
        return await asyncio.get_running_loop().run_in_executor(self._worker, work)

    def close(self) -> None:
        self._is_closed = True
        self._worker.shutdown(cancel_futures=True)
        for seat in self.seats.values():
            self._put_away(seat.pacer)

    # Trainees

    async def sit(self, name: str, secret: str | None) -> Seat:
        name = " ".join("".join(each if each.isprintable() else " " for each in name).split())
        if secret in self.seats:
            return self.seats[secret]
        if not 0 < len(name) <= LONGEST_NAME:
            raise BadValueError(f"a name needs 1 to {LONGEST_NAME} characters")
        pacer = await self._new_rack()
        if len(self.seats) >= MOST_SEATS:
            gone = (each for each in self.seats.values() if not each.listeners and not _is_at_work(each))
            if (vacant := next(gone, None)) is None:
                raise BadValueError(f"the class is full: it has {MOST_SEATS} seats")
            self.dismiss(vacant)
        seat = Seat(next(self._numbers), name, pacer)
        self.seats[seat.secret] = seat
        pacer.start()
        return seat

    async def start(self, seat: Seat, wish: Assignment) -> Json:
        task = self.assignment or wish
        bank = await self._prepared(seat)
        pacer = await self._new_rack()
        if seat is self._bench_seat:
            pacer = self._own_rack
            pacer.reset()
        async with self._turn:
            self._check_seated(seat)
            self._own_rack.make_some_room(_SOLVES)
            seed = secrets.randbelow(1_000_000) if task.seed is None else task.seed
            exercise = Exercise(
                bank, Session(pacer), level=task.level, seed=seed, lesson=task.lesson, clock=time.monotonic
            )
            if seat.pacer is not pacer:
                self._put_away(seat.pacer)
                if pacer is not self._own_rack:
                    pacer.start()
            seat.pacer, seat.exercise = pacer, exercise
            pacer.guard.has_exercise = True
            pacer.publish()
            await asyncio.sleep(_BREATH_SECONDS)
        return exercise.view()

    async def act(self, seat: Seat, action: Json) -> Json:
        async with self._turn:
            self._check_seated(seat)
            exercise = seat.running()
            if exercise.is_finished:
                raise BadValueError("this exercise has ended")
            seat.pacer.catch_up()
            self._own_rack.make_some_room(_SOLVES if action.get("do") == "measure" else 1)
            try:
                outcome = exercise.act(action)
            finally:
                seat.pacer.settle()
                seat.pacer.publish()
                has_ended = bool(exercise.is_finished)
                await asyncio.sleep(_BREATH_SECONDS)
        if has_ended:
            seat.pacer.guard.has_exercise = False
            await asyncio.shield(self._keep(seat.name, exercise))
        return {"outcome": outcome, "exercise": exercise.view()}

    async def _keep(self, name: str, exercise: Exercise) -> None:
        def save() -> None:
            finished = datetime.now().astimezone().isoformat(" ", "seconds")
            self._unsaved.append(
                exercise.result() | {"finished": finished, "name": name, "rack": self._own_rack.design.name}
            )
            try:
                while self._unsaved:
                    self.results.add(self._unsaved[0])
                    del self._unsaved[0]
            except RackError as error:
                log.warning("%s; the result is kept in memory, and tried again with the next", error)

        await self.aside(save)

    async def _new_rack(self) -> Pacer:
        return await self.aside(lambda: Pacer(self._own_rack.design, self._own_rack.table, None))

    def _put_away(self, pacer: Pacer) -> None:
        pacer.guard.has_exercise = False
        if pacer is not self._own_rack:
            pacer.stop()

    def _check_seated(self, seat: Seat) -> None:
        if seat.secret not in self.seats:
            raise BadValueError("the instructor has freed this seat; sit down again")

    async def _prepared(self, seat: Seat) -> Bank:
        self._preparing_for.add(seat)
        try:
            return await asyncio.shield(self.prepare())
        finally:
            self._preparing_for.discard(seat)

    def prepare(self) -> asyncio.Task[Bank]:
        """Find the rack's faults, once for everybody."""
        loop = asyncio.get_running_loop()

        def tell(done: int, total: int) -> None:
            for seat in self._preparing_for:
                seat.tell({"progress": [done, total]})

        def progress(done: int, total: int) -> None:
            if not self._is_closed:
                loop.call_soon_threadsafe(tell, done, total)

        if self._bank is None or (self._bank.done() and self._bank.exception()):
            work = asyncio.to_thread(prepare, self._own_rack.design, progress, lambda: not self._is_closed)
            self._bank = asyncio.create_task(work)
            self._bank.add_done_callback(lambda task: task.cancelled() or task.exception())  # whoever asks is told
        return self._bank

    # The instructor

    def seat(self, number: int) -> Seat:
        for seat in self.seats.values():
            if seat.number == number:
                return seat
        raise UnknownNameError(f"nobody sits in seat {number}")

    def assigned(self) -> Json | None:
        return asdict(self.assignment) if self.assignment else None

    def assign(self, assignment: Assignment | None) -> None:
        if assignment and assignment.seed is None:  # so that the whole class gets the same fault
            assignment = Assignment(assignment.level, secrets.randbelow(1_000_000), assignment.lesson)
        self.assignment = assignment
        for seat in self.seats.values():
            seat.tell({"assignment": self.assigned()})

    async def give_bench(self, seat: Seat | None) -> None:
        pacer = await self._new_rack()
        before, self._bench_seat = self._bench_seat, seat
        if before and before is not seat and before.pacer is self._own_rack:
            self._take_bench_from(before, pacer)
            pacer.start()

    def dismiss(self, seat: Seat) -> None:
        del self.seats[seat.secret]
        if seat is self._bench_seat:
            self._bench_seat = None
        if seat.pacer is self._own_rack:
            self._take_bench_from(seat, seat.pacer)
        seat.tell({"dismissed": True})
        self._put_away(seat.pacer)

    def _take_bench_from(self, seat: Seat, pacer: Pacer) -> None:
        seat.pacer, seat.exercise = pacer, None
        self._own_rack.guard.has_exercise = False
        self._own_rack.reset()
        self._own_rack.publish()
        seat.tell({"exercise": None})

    async def overview(self) -> Json:
        results = await self.aside(lambda: self.results.rows(SHOWN_RESULTS) + self._unsaved)
        return {
            "assignment": self.assigned(),
            "bench_seat": self._bench_seat.number if self._bench_seat else None,
            "trainees": [
                {
                    "number": seat.number,
                    "name": seat.name,
                    "is_connected": bool(seat.listeners),
                    "exercise": seat.view(),
                    "answer": seat.exercise.answer if seat.exercise else None,
                }
                for seat in self.seats.values()
            ],
            "results": results,
        }


def _is_at_work(seat: Seat) -> bool:
    return seat.exercise is not None and not seat.exercise.is_finished
