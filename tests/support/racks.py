"""Small racks for tests, and the `rack` command as a user runs it."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from rack.client import Rack
from rack.files.rack_file import load_rack

ROOT = Path(__file__).resolve().parents[2]
RACK = [sys.executable, "-m", "rack"]
RELAY = "{type: relay, ohms: 400, pick_up: 16 mA, drop_away: 8 mA, operate: 150 ms, release: 100 ms}"


def rack_text(parts, paths, volts=12, ohms=0):
    """A rack file with a battery BAT on the buses B and N."""
    parts = {"BAT": f"{{type: battery, volts: {volts}, ohms: {ohms}}}", **parts}
    lines = ["format: 1", "buses: [B, N]", "parts:", *(f"  {name}: {part}" for name, part in parts.items())]
    lines += ["circuits:", "  sheet:", *(f"    - {path}" for path in ["BAT.1, B", "BAT.2, N", *paths])]
    return "\n".join(lines) + "\n"


def _with_file(text, use):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "rack.yaml"
        path.write_text(text, encoding="utf-8")
        return use(path)


def design_of(text):
    return _with_file(text, load_rack)


def rack_of(text):
    return _with_file(text, Rack.virtual)


def wired(parts, *paths, volts=12, ohms=0):
    return rack_of(rack_text(parts, paths, volts, ohms))


def changes(rack, part):
    return [(event.time, event.state) for event in rack.events(part)]


def run_rack(*arguments, stdin=b"", **options):
    done = subprocess.run([*RACK, *map(str, arguments)], input=stdin, capture_output=True, timeout=120, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


def needs(program, package=None):
    reason = f"needs {program} (Debian package {package or program})"
    return pytest.mark.skipif(not shutil.which(program), reason=reason)
