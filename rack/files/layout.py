"""What the readers of lines and stations share: blaming a line of the file, and handing wiring on as a tree."""

from collections.abc import Iterator
from contextlib import contextmanager

from rack.files.problems import Place, Problems
from rack.files.tree import Node, Row, Table, Word
from rack.railway.wiring import LayoutError


@contextmanager
def blaming(problems: Problems, node: Node, subject: str) -> Iterator[None]:
    """Note a `LayoutError` at the place that its keys lead to from `node`, or as near to it as they go."""
    try:
        yield
    except LayoutError as error:
        place = node.place
        for key in error.keys:
            if isinstance(node, Row) and isinstance(key, int) and key < len(node.items):
                node = node.items[key]
                place = node.place
            elif isinstance(node, Table):
                found = [entry for entry in node.entries if entry[0].text.upper() == str(key).upper()]
                if not found:
                    break
                place, node = found[0][0].place, found[0][1]
        problems.add(place, f"{subject}: {error}")


def as_tree(value: object, place: Place) -> Node:
    if isinstance(value, dict):
        return Table(place, [(Word(place, key), as_tree(each, place)) for key, each in value.items()])
    if isinstance(value, list | tuple):
        return Row(place, [as_tree(each, place) for each in value])
    if isinstance(value, bool):
        return Word(place, "yes" if value else "no")
    return Word(place, f"{value:.12g}" if isinstance(value, float) else str(value))
