"""What /proc, /boot and /dev say about the machine."""

import os
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Host:
    root: Path = Path("/")

    def path(self, name: str) -> Path:
        return self.root / name.lstrip("/")

    def text(self, name: str) -> str:
        try:
            return self.path(name).read_text(errors="replace").strip("\0\n")
        except OSError:
            return ""

    def has(self, name: str) -> bool:
        return os.access(self.path(name), os.F_OK)

    def may_use(self, name: str) -> bool:
        return os.access(self.path(name), os.R_OK | os.W_OK)

    def devices(self, pattern: str) -> list[str]:
        return sorted(f"/dev/{each.name}" for each in self.path("/dev").glob(pattern))

    def real_name(self, device: str) -> str:
        """`ttyS0` for /dev/serial0."""
        return Path(os.path.realpath(self.path(device))).name

    @property
    def model(self) -> str:
        """Empty if it is no Pi."""
        model = self.text("/proc/device-tree/model")
        return model if model.startswith("Raspberry Pi") else ""

    @property
    def is_pi_5(self) -> bool:
        return bool(re.match(r"Raspberry Pi (Compute Module )?5", self.model))

    @property
    def config_file(self) -> str:
        is_old = self.has("/boot/config.txt") and not self.has("/boot/firmware/config.txt")
        return "/boot/config.txt" if is_old else "/boot/firmware/config.txt"

    def config(self, key: str) -> list[str]:
        """The values of one key in config.txt, in order, without those in sections for other models."""
        family = re.search(r"Pi (?:Compute Module )?(\d)", self.model)
        values, applies = [], True
        for line in self.text(self.config_file).splitlines():
            line = line.partition("#")[0].strip()
            if line.startswith("["):
                section = re.match(r"\[(pi|cm)(\d)", line)
                is_ours = section is not None and section[2] == (family[1] if family else "0")
                applies = (is_ours and ("[cm" not in line or "Compute" in self.model)) if section else line != "[none]"
            elif applies and line.startswith(f"{key}="):
                values.append(line.partition("=")[2])
        return values

    def boot_levels(self) -> dict[int, bool]:
        """The pins that `gpio=` lines drive or pull, and whether high. Later lines win."""
        levels: dict[int, bool] = {}
        for value in self.config("gpio"):
            pins, _, options = value.partition("=")
            for option in re.findall(r"\b[dp][hlud]\b", options):
                for first, last in re.findall(r"(\d{1,2})(?:-(\d{1,2}))?", pins):
                    levels |= dict.fromkeys(range(int(first), int(last or first) + 1), option in ("dh", "pu"))
        return levels
