"""The commands that every rack knows, live or virtual."""

from rack.commands.bench import BENCH
from rack.commands.cab import CAB
from rack.commands.common import COMMON
from rack.commands.faults import FAULTS
from rack.commands.instruments import INSTRUMENTS
from rack.commands.operate import OPERATE
from rack.commands.points import POINTS
from rack.commands.session import Instrument, Session
from rack.commands.table import Table
from rack.commands.track import TRACK
from rack.commands.traffic import TRAFFIC
from rack.commands.why import WHY
from rack.railway.design import Design

STANDARD = Table(COMMON, OPERATE, TRAFFIC, CAB, TRACK, POINTS, INSTRUMENTS, FAULTS, WHY, BENCH)


def virtual_session(design: Design) -> Session:
    """A conversation with a fresh rack of its own, in virtual time."""
    return Session(Instrument(design, STANDARD))
