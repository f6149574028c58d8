"""The laptop's side: one `Rack` for virtual time, a serial port and TCP."""

from rack.client.links import RackConnectionError
from rack.client.readings import CabReading, CodeReading
from rack.client.remote import CommandError, Event, Rack
from rack.errors import RackError

__all__ = ["CabReading", "CodeReading", "CommandError", "Event", "Rack", "RackConnectionError", "RackError"]
