"""Answers that are kept only to save work."""

from typing import TypeVar

Key = TypeVar("Key")
Answer = TypeVar("Answer")


class Memo(dict[Key, Answer]):
    """No part of a rack's state: it is neither put back with a snapshot, nor compared."""
