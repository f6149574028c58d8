"""`rack new`."""

import json
import re
from pathlib import Path

import click

from rack.cli.loading import design_from, warn
from rack.errors import RackError, offer
from rack.files.bench_file import load_bench
from rack.files.shipped import shipped


@click.command()
@click.argument("name")
@click.option("--from", "source", metavar="RACK", default="stick", show_default=True, help="The shipped rack to copy.")
@click.option("--bench", metavar="BENCH", help="Also copy this shipped bench, to NAME-bench.yaml.")
def new(name: str, source: str, bench: str | None) -> None:
    """Start a rack of your own from a shipped one.

    It writes NAME.yaml, and never replaces a file. The copy of a crossing, line or station holds its figures or plan;
    `rack expand` writes out the parts and wires.

    \b
    rack new mine
    rack new crossing --from aki --bench aki-leds
    """
    path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
    if not re.fullmatch(r"\w[\w .+-]*", path.stem):
        raise RackError(f"{name!r} is no name for a rack; use letters, digits and hyphens")
    original = _shipped(source, "racks")
    design = design_from(str(original))
    texts = {path: _renamed(original, path.stem)}
    check = f"rack check {_word(path)}"
    if bench:
        pins, bench_path = _shipped(bench, "benches"), path.with_stem(f"{path.stem}-bench")
        try:
            load_bench(pins, design.netlist, warn)
        except RackError as error:
            cause = str(error).splitlines()[0].partition(": ")[2]
            raise RackError(f"the bench {pins.stem} is not for the rack {original.stem}: {cause}") from None
        texts[bench_path] = _renamed(pins, bench_path.stem).replace(f"For `{original.stem}`", f"For `{path.stem}`")
        check += f" --bench {_word(bench_path)}"
    _create(texts)
    steps = {check: "find mistakes", f"rack demo {_word(path)}": "watch it work"}
    if design.requires:
        steps[f"rack verify {_word(path)}"] = "find the faults that break its requirements"
    if re.search(r"^(include|lines|station):", texts[path], re.MULTILINE):
        steps[f"rack expand {_word(path)}"] = "print it with every part and wire; save that to change one"
    if bench:
        steps[check.replace("check", "wiring", 1)] = "write the sheets from which to build the bench"
    click.echo(f"Wrote {' and '.join(map(str, texts))}. Edit, and then:")
    for command, purpose in steps.items():
        click.echo(f"\n  # {purpose}\n  {command}")


def _shipped(name: str, folder: str) -> Path:
    known, key = shipped(folder), name.lower().removesuffix(".yaml")
    if key not in known:
        raise RackError(f"{name}: none of the shipped {folder}{offer(name, known)}")
    return known[key]


def _renamed(original: Path, name: str) -> str:
    line = f"name: {json.dumps(name, ensure_ascii=False)}"
    return re.sub(r"^name:.*", line, original.read_text(encoding="utf-8"), count=1, flags=re.MULTILINE)


def _word(path: Path) -> str:
    """Quoted in the way that every shell takes."""
    return f'"{path}"' if " " in str(path) else str(path)


def _create(texts: dict[Path, str]) -> None:
    """All of them or none."""
    made = []
    for path, text in texts.items():
        try:
            with path.open("x", encoding="utf-8") as file:
                made.append(path)
                file.write(text)
        except OSError as error:
            for each in made:
                each.unlink()
            cause = "it exists already; choose another name" if isinstance(error, FileExistsError) else error.strerror
            raise RackError(f"{path}: {cause}") from None
