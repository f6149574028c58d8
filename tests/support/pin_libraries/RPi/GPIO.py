"""Stands in for RPi.GPIO on kernel 6.6, and prints what each call does to a pin."""

OUT, IN, BCM, SERIAL, SPI, I2C, HARD_PWM, UNKNOWN = 0, 1, 11, 40, 41, 42, 43, -1
PUD_OFF, PUD_DOWN, PUD_UP, RISING, FALLING, BOTH = 20, 21, 22, 31, 32, 33
_pins = {}


def setmode(mode):
    pass


def setwarnings(flag):
    pass


def setup(pin, direction, pull_up_down=PUD_OFF, initial=0):
    _pins[pin] = direction, pull_up_down
    print(pin, int(initial) if direction == OUT else {PUD_UP: "up", PUD_DOWN: "down"}.get(pull_up_down, "floating"))


def output(pin, level):
    print(pin, int(level))


def input(pin):
    return int(_pins[pin][1] == PUD_UP)


def gpio_function(pin):
    return _pins[pin][0]


def cleanup(pin=None):
    for each in _pins if pin is None else [pin]:
        print(each, "floating")


def add_event_detect(*arguments, **options):
    raise RuntimeError("Failed to add edge detection")
