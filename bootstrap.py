"""Sets up a checkout with nothing but Python, and runs something in it.

python3 bootstrap.py demo [...]    the demo, or any other `rack` command
python3 bootstrap.py test [...]    the tests, on every core; further arguments go to pytest
python3 bootstrap.py lint          ruff, mypy and import-linter
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
EXTRAS = {"test": "[test]", "lint": "[test,lint]"}


def install(extras: str) -> None:
    wanted = hashlib.sha256(f"{ROOT}{extras}".encode() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    done = ENVIRONMENT / f"installed-{wanted[:16]}"
    if done.exists():
        return
    print(f"Setting up {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    if not any(PROGRAMS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f"{ROOT}{extras}")
    done.touch()


def run(program: str, *arguments: str) -> None:
    path = f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"
    child = subprocess.Popen([str(PROGRAMS / program), *arguments], env={**os.environ, "PATH": path})
    while child.returncode is None:
        try:
            child.wait()
        except KeyboardInterrupt:
            continue  # the child has had it too, and ends in its own way
    if child.returncode:
        sys.exit(child.returncode)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("relay-rack needs Python 3.11 or later")
    if not arguments:
        sys.exit(__doc__)
    install(EXTRAS.get(arguments[0], ""))
    if arguments[0] in EXTRAS:
        os.chdir(ROOT)
    if arguments[0] == "test":
        run("pytest", "--numprocesses", "logical", "--dist", "loadfile", *arguments[1:])
    elif arguments[0] == "lint":
        run("ruff", "check", ".")
        run("ruff", "format", "--check", ".")
        run("mypy")
        run("lint-imports")
    else:
        run("rack", *arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
