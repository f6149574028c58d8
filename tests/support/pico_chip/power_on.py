"""Does under MicroPython's Unix port what a Pico does: run `main.py`, then offer the prompt and the raw REPL."""

import os
import sys

import crystal
import machine

sys.modules["time"] = crystal
sys.path.insert(0, "")
read, write = sys.stdin.buffer.read, sys.stdout.buffer.write
RAW = b"raw REPL; CTRL-B to exit\r\n>"


def boot():
    for name in list(sys.modules):
        if name.startswith("rack_"):
            del sys.modules[name]
    if "main.py" in os.listdir():  # noqa: PTH208
        with open("main.py") as main:  # noqa: PTH123
            exec(main.read(), {})


def raw_repl():
    write(RAW)
    code, names = b"", {}
    while (byte := read(1)) not in b"\x02":
        if byte == b"\x01":
            write(b"R\x00" if code == b"\x05A" else RAW)
            code = b""
        elif byte != b"\x04":
            code += byte
        elif not code:
            write(b"OK\r\nMPY: soft reboot\r\n" + RAW)
        else:
            write(b"OK")
            try:
                exec(code, names)
                write(b"\x04")
            except Exception as error:
                write(b"\x04")
                sys.print_exception(error)
            write(b"\x04>")
            code = b""


def prompt():
    while (byte := read(1)) != b"\x04":
        if not byte:
            sys.exit()
        elif byte == b"\x01":
            raw_repl()
        else:
            write(b"\r\n>>> " if byte in b"\r\x03" else byte)


while True:
    try:
        boot()
        prompt()
    except machine.Reset:
        pass
