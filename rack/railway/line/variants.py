"""The kinds of block that a line can have."""

from rack.railway.line.atb import ATB
from rack.railway.line.block import BLOCK_VARIANTS
from rack.railway.line.model import Variant

VARIANTS: dict[str, Variant] = {
    **BLOCK_VARIANTS,
    "atb": ATB,
}
