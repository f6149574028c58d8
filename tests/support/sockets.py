"""The page's WebSocket without a page. The benchmarks use it too."""

import json
from typing import Any

from websockets.sync.client import connect


class RefusedError(Exception):
    pass


class Socket:
    def __init__(self, address: str, token: str | None = None) -> None:
        port = address.rpartition(":")[2].partition("/")[0]
        self.connection = connect(f"ws://127.0.0.1:{port}/ws", proxy=None, max_queue=None, max_size=None).__enter__()
        self.heard: list[str] = []
        """Every message, as it came."""
        self.states: dict[str, str] = {}
        self._number = 0
        self.is_instructor = self.ask("hello", token=token)["is_instructor"]

    def receive(self) -> Any:
        self.heard.append(str(self.connection.recv(timeout=300)))
        message = json.loads(self.heard[-1])
        self.states |= message.get("frame", {}).get("states", {})
        return message

    def ask(self, verb: str, **fields: object) -> Any:
        self._number += 1
        self.connection.send(json.dumps({"id": self._number, "do": verb, **fields}))
        while (message := self.receive()).get("id", 0) not in (self._number, None):
            pass
        if "error" in message:
            raise RefusedError(message["error"])
        return message["result"]

    def wait_for(self, part: str, state: str) -> None:
        for _ in range(300):
            if self.states.get(part) == state:
                return
            self.receive()
        raise AssertionError(f"{part} did not become {state}")
