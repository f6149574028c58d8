"""Takes a tree apart by the shape that it should have, noting each place where it has another."""

import re
from collections.abc import Collection

from rack.errors import offer, quoted
from rack.files.problems import Place, Problems
from rack.files.tree import Node, Row, Table, Word
from rack.quantities import might_be_thousands
from rack.settings import Choice, Contacts, Number, Setting, Settings, Values, defaults, required

FORMAT = 1
LONGEST_NAME = 200


def _is_blank(node: Node | None) -> bool:
    return node is None or (isinstance(node, Word) and not node.text)


class Reader:
    """A node that is missing or left blank counts as an empty list or mapping."""

    def __init__(self, problems: Problems) -> None:
        self.problems = problems

    def word(self, node: Node, what: str) -> Word | None:
        if isinstance(node, Word) and node.text.strip():
            return Word(node.place, node.text.strip())
        shape = "is empty" if isinstance(node, Word) else "must be plain text, not a list or mapping"
        self.problems.add(node.place, f"{what} {shape}")
        return None

    def items(self, node: Node | None, what: str) -> list[Node]:
        if isinstance(node, Row):
            return node.items
        if node is not None and not _is_blank(node):
            self.problems.add(node.place, f"{what} must be a list, with `- ` before each item")
        return []

    def words(self, node: Node | None, what: str) -> list[Word]:
        """A list of names, with or without its brackets."""
        if isinstance(node, Word):
            return [Word(node.place, text.strip()) for text in node.text.split(",") if text.strip()]
        return [word for item in self.items(node, what) if (word := self.word(item, f"an item of {what}"))]

    def entries(self, node: Node | None, what: str) -> list[tuple[Word, Node]]:
        """A mapping whose keys are the user's own names."""
        if not isinstance(node, Table):
            if node is not None and not _is_blank(node):
                self.problems.add(node.place, f"{what} must be a mapping of `key: value`")
            return []
        first: dict[str, tuple[Word, Node]] = {}
        for entry in node.entries:
            earlier = first.setdefault(entry[0].text.upper(), entry)
            if earlier is not entry:
                self.twice(entry[0], earlier[0].place)
        return list(first.values())

    def fields(self, node: Node | None, what: str, known: Collection[str]) -> dict[str, Node]:
        """A mapping whose keys are `known`."""
        found = {}
        for key, value in self.entries(node, what):
            if key.text.lower() in known:
                found[key.text.lower()] = value
            else:
                hint = "; put a space after the colon" if ":" in key.text else offer(key.text, known)
                self.problems.add(key.place, f"{what} has no key {quoted(key.text)}{hint}")
        return found

    def require(self, fields: Collection[str], keys: Collection[str], place: Place, what: str) -> bool:
        missing = [key for key in keys if key not in fields]
        if missing:
            self.problems.add(place, f"{what} lacks {', '.join(missing)}")
        return not missing

    def type_of(self, node: Node, types: Collection[str], place: Place, what: str, key: str = "type") -> str | None:
        """The value of the key that decides what other keys a mapping has."""
        for word, value in self.entries(node, what):
            if word.text.lower() == key:
                return self.values({key: value}, {key: Choice(tuple(types), "")}, what).get(key)
        self.problems.add(place, f"{what} lacks {key}")
        return None

    def twice(self, word: Word, first: Place) -> None:
        where = f"on line {first.line}" if first.file == word.place.file else f"at {first}"
        self.problems.add(word.place, f"{quoted(word.text)} is named twice; it is already defined {where}")

    def is_name(self, word: Word) -> bool:
        if re.fullmatch(r"[^\s,.]+", word.text) and len(word.text) <= LONGEST_NAME:
            return True
        rule = f"it needs 1 to {LONGEST_NAME} characters, and no space, comma or dot"
        self.problems.add(word.place, f"{quoted(word.text)} cannot be a name: {rule}")
        return False

    def values(self, fields: dict[str, Node], settings: Settings, what: str) -> Values:
        """Those of the fields that are settings and can be read."""
        values: Values = {}
        for key, node in fields.items():
            if key in settings and (text := self._text(node, settings[key], f"{key} of {what}")) is not None:
                with self.problems.at(node.place, f"{key} of {what}"):
                    values[key] = settings[key].parse(text)
        return values

    def record(self, fields: dict[str, Node], settings: Settings, place: Place, what: str) -> Values:
        """The values with the defaults filled in. One that is required and missing is a mistake."""
        values = defaults(settings) | self.values(fields, settings, what)
        self.require({*values, *fields}, required(settings), place, what)
        return values

    def _text(self, node: Node, setting: Setting, what: str) -> str | None:
        if isinstance(setting, Contacts):
            return ",".join(word.text for word in self.words(node, what))
        word = self.word(node, what)
        if word and isinstance(setting, Number) and might_be_thousands(word.text):
            self.problems.warn(node.place, f"{what}: the comma in {word.text} is read as a decimal comma")
        return word.text if word else None

    def document(self, tree: Node, kind: str, known: Collection[str]) -> dict[str, Node]:
        """The top of a file, once its format is known to be one that this version reads."""
        if not isinstance(tree, Table):
            cause = "the file is empty" if _is_blank(tree) else f"this is not a {kind} file"
            self.problems.stop(tree.place, f"{cause}: it should start with `format: {FORMAT}`")
        version = next((value for key, value in tree.entries if key.text.lower() == "format"), None)
        text = version.text.strip() if isinstance(version, Word) else ""
        if version is None:
            self.problems.add(tree.place, f"the format is missing: start the file with `format: {FORMAT}`")
        elif not re.fullmatch(r"[1-9][0-9]{0,8}", text):
            self.problems.add(version.place, f"format must be a whole number, such as {FORMAT}")
        elif int(text) > FORMAT:
            self.problems.stop(
                version.place, f"format {text} is newer than this relay-rack, which reads format {FORMAT}; upgrade it"
            )
        return self.fields(tree, f"a {kind} file", known)
