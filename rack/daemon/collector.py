"""Python's full garbage collection, which over a large rack or a class's racks outlasts the lead."""

import asyncio
import gc

from rack.daemon.pacer import Pacer

_SECONDS = 10


async def collect_in_time(pacer: Pacer) -> None:
    """While this runs, a full collection comes only after making room for it."""
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, 1 << 30)
    try:
        while True:
            await asyncio.sleep(_SECONDS)
            if gc.get_count()[2] > old:
                pacer.make_room()
                gc.collect()
    finally:
        gc.set_threshold(young, middle, old)
