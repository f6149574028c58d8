"""What later releases keep, as lines of text. `python -m tests.support.surface` adds new ones to the stored lists."""

import inspect
import re

import click
import yaml

import rack.client
from rack.circuit.parts.catalogue import MODELS
from rack.cli.main import rack as command_line
from rack.client import plugin
from rack.commands.standard import STANDARD
from rack.files.schema import bench_schema, rack_schema
from rack.files.shipped import shipped
from rack.railway.design import PART_TYPES
from tests.support.racks import ROOT

STORED = ROOT / "tests/samples/public"


def stored(name):
    return (STORED / f"{name}.txt").read_text(encoding="utf-8").splitlines()


def python():
    for name in rack.client.__all__:
        kind = getattr(rack.client, name)
        yield f"class {name}({', '.join(base.__name__ for base in kind.__bases__)})"
        if fields := getattr(kind, "_fields", ()):
            yield f"{name}{_signature(kind)}"
        for member, value in vars(kind).items():
            if member not in (*fields, "exit_status") and (
                member in ("__enter__", "__exit__") or not member.startswith("_")
            ):
                shown = f" property{_signature(value.fget)}" if isinstance(value, property) else None
                yield f"{name}.{member}{shown or _signature(getattr(kind, member))}"
    options = _Options()
    plugin.pytest_addoption(options)
    yield from options


def _signature(function):
    """Without the private modules in which the classes happen to lie."""
    return re.sub(r"\b(?:[a-z_]+\.)+(?=[A-Z])", "", str(inspect.signature(function)))


class _Options(list):
    def getgroup(self, name):
        return self

    def addoption(self, flag, default=None, **rest):
        self.append(f"pytest {flag} default={default}")


def every_command(command=command_line, path="rack"):
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from every_command(command.get_command(context, name), f"{path} {name}")


def commands():
    for path, command in every_command():
        arguments = [each for each in command.params if isinstance(each, click.Argument)]
        yield " ".join(
            [path, *(each.name.upper() if each.required else f"[{each.name.upper()}]" for each in arguments)]
        )
        for each in command.params:
            for choice in getattr(each.type, "choices", ()):
                yield f"{path} {each.opts[0]}={choice}"
            if isinstance(each, click.Option):
                marks = {"VALUE": not each.is_flag, "repeated": each.multiple, "required": each.required}
                for flag in each.opts:
                    yield " ".join([path, flag, *(word for word, holds in marks.items() if holds)])


def scpi():
    for command in STANDARD.commands:
        names = [name if at < command.fewest else f"[{name}]" for at, name in enumerate(command.names)]
        yield f"{command.header} {','.join(names)}".strip()


def files():
    for folder in ("racks", "benches"):
        yield from (f"{folder} {name}" for name in shipped(folder))
    for name, kind in PART_TYPES.items():
        yield f"type {name}"
        yield from (f"type {name} key {key}" for key in kind.SETTINGS)
        yield from (f"type {name} state {state}" for state in kind.STATES)
    yield from (f"model {name}" for name in MODELS)
    for name, schema in (("rack", rack_schema()), ("bench", bench_schema())):
        yield from sorted({f"{name} {word}" for word in _words(schema)})


def _words(schema):
    """Every key of a schema, and every word to choose."""
    if isinstance(schema, dict):
        if isinstance(schema.get("properties"), dict):
            yield from (f"key {key}" for key in schema["properties"])
        for word in [*schema.get("enum", []), *([schema["const"]] if "const" in schema else [])]:
            yield f"word {str(word).lower()}"
    if isinstance(schema, dict | list):
        for each in schema.values() if isinstance(schema, dict) else schema:
            yield from _words(each)


def shipped_units():
    """By name: the file to include, and the parameters."""
    return {
        name: (f"units/{file}", unit.get("parameters") or {})
        for file, path in shipped("units").items()
        for name, unit in yaml.load(path.read_bytes(), yaml.CBaseLoader).get("units", {}).items()
    }


def uses(tree):
    """Each use of a unit anywhere in a file, with the parameters that it gives."""
    if isinstance(tree, dict):
        for use in tree.get("use", []):
            yield use["unit"], set(use) - {"unit", "prefix", "repeat", "if"}
        for unit in tree.get("units", {}).values():
            yield from uses(unit)


LISTS = {each.__name__: each for each in (python, commands, scpi, files)}

if __name__ == "__main__":
    for name, lines in LISTS.items():
        (STORED / f"{name}.txt").touch()
        text = "".join(f"{line}\n" for line in sorted({*stored(name), *lines()}))
        (STORED / f"{name}.txt").write_text(text, encoding="utf-8")
