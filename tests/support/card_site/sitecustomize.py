"""Puts a 16-input card at 0x27 behind smbus2. It is silent while the file $CARD_UNPLUGGED exists."""

import os
from pathlib import Path

import smbus2

from tests.support.chips import Bus, Pca9535

CARD = Pca9535()


class LooseBus(Bus):
    def transfer(self, *arguments):
        self.chips = {} if Path(os.environ["CARD_UNPLUGGED"]).exists() else {0x27: CARD}
        return super().transfer(*arguments)


smbus2.SMBus = LooseBus({})
