"""Where the numbered pins of a Raspberry Pi and of a Pico are, from Raspberry Pi's pin-out diagrams."""

_PI = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
PI_PINS = dict(enumerate(_PI))
"""The header pin of each BCM number."""
PI_RAILS = {"3V3": 1, "5V": 2, "GND": 39}
PI_SERIAL_GROUND = 6

_PICO = (1, 2, 4, 5, 6, 7, 9, 10, 11, 12, 14, 15, 16, 17, 19, 20, 21, 22, 24, 25, 26, 27, 29)
PICO_PINS = dict(enumerate(_PICO)) | {26: 31, 27: 32, 28: 34}
"""The pin of each GP number."""
PICO_RAILS = {"3V3": 36, "5V": 40, "GND": 38}

TX, RX, SDA, SCL = 14, 15, 2, 3
