"""The types of board that a bench file can name."""

from rack.hardware.board import Board
from rack.hardware.gpio import GpioBoard


def board_types() -> dict[str, type[Board]]:
    return {"gpio": GpioBoard}
