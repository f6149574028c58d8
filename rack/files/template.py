"""Fills in `$name` and `$(arithmetic)` inside a unit."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

from rack.errors import BadValueError, UnknownNameError, offer, quoted
from rack.files.problems import Problems
from rack.files.tree import Node, Row, Table, Word
from rack.quantities import parse_quantity

Arguments = Mapping[str, Node]

_LONGEST = 65_536
_HOLE = re.compile(r"\$(?:(\$)|([A-Za-z_]\w*)|\(((?:[^()]|\((?:[^()]|\([^()]*\))*\)){1,200})\))?")
_OPERATORS: dict[type[ast.AST], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"min": min, "max": max, "round": round, "ceil": math.ceil}


def fill(node: Node, arguments: Arguments, problems: Problems) -> Node:
    if isinstance(node, Row):
        return Row(node.place, [fill(item, arguments, problems) for item in node.items])
    if isinstance(node, Table):
        entries = [
            (_fill_word(key, arguments, problems), fill(value, arguments, problems)) for key, value in node.entries
        ]
        return Table(node.place, entries)
    if node.text.startswith("$") and node.text[1:].lower() in arguments:
        return arguments[node.text[1:].lower()]  # with its own place, so that a bad value is blamed where it was given
    return _fill_word(node, arguments, problems)


def _fill_word(word: Word, arguments: Arguments, problems: Problems) -> Word:
    if "$" in word.text:
        with problems.at(word.place):
            text = _HOLE.sub(lambda hole: _filling(hole, arguments), word.text)
            if len(text) > _LONGEST:
                problems.stop(word.place, "this text expands to more than 64 KB")
            return Word(word.place, text)
    return word


def _filling(hole: re.Match[str], arguments: Arguments) -> str:
    dollar, name, sum_ = hole.groups()
    if dollar:
        return "$"
    if not name and not sum_:
        raise BadValueError(
            "a $ starts $name or $(arithmetic), with up to two levels of brackets inside; write $$ for the sign itself"
        )
    if name or sum_.strip().isidentifier():
        return _argument(name or sum_.strip(), arguments)
    try:
        return f"{float(_evaluate(ast.parse(sum_.strip(), mode='eval').body, arguments)):.12g}"
    except (SyntaxError, TypeError, ValueError, ArithmeticError, RecursionError, MemoryError) as error:
        cause = error.msg if isinstance(error, SyntaxError) else error
        raise BadValueError(f"cannot work out {quoted(hole[0])}: {cause}") from None


def _argument(name: str, arguments: Arguments) -> str:
    value = arguments.get(name.lower())
    if value is None:
        raise UnknownNameError(f"unknown parameter {quoted(name)}{offer(name, arguments)}")
    if not isinstance(value, Word):
        raise BadValueError(f"${name} is a list or mapping, and cannot stand inside a text")
    return value.text


def _evaluate(node: ast.AST, arguments: Arguments) -> float:
    match node:
        case ast.Constant(int() | float() as value):
            return float(value)
        case ast.Name(name):
            return parse_quantity(_argument(name, arguments), None)
        case ast.UnaryOp(ast.USub(), operand):
            return -_evaluate(operand, arguments)
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate(left, arguments), _evaluate(right, arguments))
        case ast.Call(ast.Name(name), operands, []) if name.lower() in _FUNCTIONS:
            return _FUNCTIONS[name.lower()](*(_evaluate(operand, arguments) for operand in operands))
    raise ValueError(f"use numbers, parameters, + - * / // %, one comparison, and {', '.join(_FUNCTIONS)}")
