"""One message from a browser, whose fields may hold anything."""

import json
from typing import Any, NoReturn

from rack.errors import BadValueError
from rack.web.describe import Json


def _refuse(constant: str) -> NoReturn:
    raise ValueError(constant)


class Request:
    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise BadValueError("a message is a JSON object")
        self._fields: Json = fields

    @classmethod
    def parse(cls, text: str) -> "Request":
        try:
            return cls(json.loads(text, parse_constant=_refuse))
        except (ValueError, RecursionError):
            raise BadValueError("the message is not valid JSON") from None

    def has(self, key: str) -> bool:
        return self._fields.get(key) is not None

    def text(self, key: str) -> str:
        return str(self._field(key, str, "text")).encode(errors="replace").decode()

    def texts(self, key: str, most: int) -> list[str]:
        items = self._field(key, list, "a list")
        if len(items) > most or not all(isinstance(item, str) for item in items):
            raise BadValueError(f"{key} must be a list of at most {most} names")
        return list(items)

    def mapping(self, key: str) -> Json:
        return dict(self._field(key, dict, "an object"))

    def number(self, key: str, low: float, high: float) -> float:
        value = self._field(key, int | float, "a number")
        if not low <= value <= high:
            raise BadValueError(f"{key} is out of range: the range is {low} to {high}")
        return float(value)

    def whole(self, key: str, low: int, high: int) -> int:
        self._field(key, int, "a whole number")
        return int(self.number(key, low, high))

    def whole_or_none(self, key: str, low: int, high: int) -> int | None:
        return self.whole(key, low, high) if self.has(key) else None

    def _field(self, key: str, kind: Any, what: str) -> Any:
        value = self._fields.get(key)
        if not isinstance(value, kind) or isinstance(value, bool):
            raise BadValueError(f"{key} must be {what}")
        return value
