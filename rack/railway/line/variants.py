"""The kinds of block that a line can have."""

from rack.railway.line.atb import ATB
from rack.railway.line.model import Variant

VARIANTS: dict[str, Variant] = {
    "atb": ATB,
}
