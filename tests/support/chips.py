"""I2C chips, byte by byte as their datasheets describe them, and a bus to put behind smbus2."""

import errno
import os

from rack.files.bench_file import load_bench


def bench_from(folder, boards, outputs=(), inputs=()):
    """Each binding is `pin` or `pin: {…}`."""
    lines = ["format: 1", f"boards: {{{boards}}}"]
    for key, pins in (("outputs", outputs), ("inputs", inputs)):
        lines += [f"{key}:", *(f"  {pin}" if ":" in pin else f"  {pin}: X" for pin in pins)]
    (folder / "bench.yaml").write_text("\n".join(lines))
    return load_bench(folder / "bench.yaml", None)


class Chip:
    """`high` and `low` are the pins that it drives so. `history` has both after every byte that changed them."""

    def __init__(self):
        self.grounded = 0
        self.history = []
        self.reset()

    def reset(self):
        self.pointer = 0
        self.registers = self.power_on()
        self.note()

    def note(self):
        if self.history[-1:] != [(self.high, self.low)]:
            self.history.append((self.high, self.low))

    def write(self, data):
        self.pointer = data[0]
        for byte in data[1:]:
            self.store(byte)
            self.note()
            self.advance()

    def store(self, byte):
        self.registers[self.pointer] = byte

    def read(self):
        byte = self.fetch()
        self.advance()
        return byte

    def word(self, register):
        return self.registers[register] | self.registers[register + 1] << 8

    @property
    def high(self):
        return self.latch & self.driven

    @property
    def low(self):
        return ~self.latch & self.driven


class Pca9554(Chip):
    """TI SCPS128: input, output, polarity, direction. The pointer stays put."""

    latch = property(lambda self: self.registers[1])
    driven = property(lambda self: self.registers[3] ^ 0xFF)

    def power_on(self):
        return [0x00, 0xFF, 0x00, 0xFF]

    def advance(self):
        pass

    def fetch(self):
        pins = 0xFF & ~self.low & ~self.grounded
        return self.registers[self.pointer] if self.pointer else pins ^ self.registers[2]


class Pca9535(Chip):
    """NXP PCAL9535A: the same four as pairs. The pointer alternates within a pair."""

    latch = property(lambda self: self.word(2))
    driven = property(lambda self: self.word(6) ^ 0xFFFF)

    def power_on(self):
        return [0x00, 0x00, 0xFF, 0xFF, 0x00, 0x00, 0xFF, 0xFF]

    def advance(self):
        self.pointer ^= 1

    def fetch(self):
        pins = (0xFFFF & ~self.low & ~self.grounded) ^ self.word(4)
        return self.registers[self.pointer] if self.pointer > 1 else pins >> 8 * self.pointer & 0xFF


class Mcp23017(Chip):
    """Microchip DS20001952, tables 3-4 and 3-5. An input with no pull-up floats, here to low."""

    latch = property(lambda self: self.word(0x14))
    driven = property(lambda self: self.word(0x00) ^ 0xFFFF)

    def power_on(self):
        return [0xFF, 0xFF] + [0x00] * 20

    @property
    def index(self):
        index = (self.pointer & 0x0F) * 2 + (self.pointer >> 4) if self.registers[0x0A] & 0x80 else self.pointer
        return 0x0A if index == 0x0B else index

    def advance(self):
        self.pointer = self.pointer ^ 1 if self.registers[0x0A] & 0x20 else (self.pointer + 1) % 0x16

    def store(self, byte):
        self.registers[self.index + 2 if self.index in (0x12, 0x13) else self.index] = byte

    def fetch(self):
        pins = (self.high | (self.word(0x0C) & ~self.driven & ~self.grounded)) ^ self.word(0x02)
        return pins >> 8 * (self.index & 1) & 0xFF if self.index in (0x12, 0x13) else self.registers[self.index]


class Pcf8574(Chip):
    """NXP PCF8574: no registers, so every byte goes to the latch. A 1 is only a weak source."""

    latch = property(lambda self: self.registers[0])
    driven = property(lambda self: self.latch ^ 0xFF)

    def power_on(self):
        return [0xFF]

    def write(self, data):
        for byte in data:
            self.registers[0] = byte
            self.note()

    def read(self):
        return self.latch & ~self.grounded


class Ep0099(Chip):
    """After the maker's sample: registers 1 to 4. That it starts off is assumed, and it is given no read-back."""

    latch = property(lambda self: sum(bool(self.registers[bit + 1]) << bit for bit in range(4)))
    driven = 0x0F

    def power_on(self):
        return [0x00] * 5

    def advance(self):
        pass

    def fetch(self):
        return 0xA5


class Bus:
    """The calls of `smbus2.SMBus`, as the bytes that they put on the wire."""

    def __init__(self, chips):
        self.chips = chips
        self.written = []
        self.errors = []
        """For each coming transfer, its errno or 0."""
        self.transfers = self.handles = 0

    def __call__(self, number):
        if number != 1:
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))
        self.handles += 1
        return self

    def close(self):
        self.handles -= 1

    def transfer(self, address, data, count=0):
        self.transfers += 1
        if number := (self.errors.pop(0) if self.errors else 0) or (0 if address in self.chips else 121):
            raise OSError(number, os.strerror(number))
        if data:
            self.written.append((address, bytes(data)))
            self.chips[address].write(bytes(data))
        return int.from_bytes(bytes(self.chips[address].read() for _ in range(count)), "little")

    def read_byte(self, address):
        return self.transfer(address, [], 1)

    def write_byte(self, address, value):
        self.transfer(address, [value])

    def read_byte_data(self, address, register):
        return self.transfer(address, [register], 1)

    def write_byte_data(self, address, register, value):
        self.transfer(address, [register, value])

    def read_word_data(self, address, register):
        return self.transfer(address, [register], 2)

    def write_word_data(self, address, register, value):
        self.transfer(address, [register, *value.to_bytes(2, "little")])
