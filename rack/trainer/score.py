"""The score: a hundred points, less what was slow, wasteful or unsafe."""

from rack.trainer.words import Text, joined, say

FULL = 100
FREE_MINUTES, MOST_FOR_TIME = 10, 15
SPARE_MEASUREMENTS, A_MEASUREMENT, MOST_FOR_MEASUREMENTS = 3, 2, 20
A_WRONG_PART, A_HINT, AN_UNSAFE_ACT = 10, 5, 15

Item = tuple[Text, int]


def items(
    *, is_repaired: bool, seconds: float, measurements: int, par: int, hints: int, wrong_parts: int, unsafe: list[Text]
) -> list[Item]:
    """They add up to the score, unless that would be below 0. Without a repair there is nothing to take off from."""
    minutes, extra = int(seconds // 60), max(measurements - par - SPARE_MEASUREMENTS, 0)
    found = [
        (say("Repaired", "Hersteld"), FULL) if is_repaired else (say("Not repaired", "Niet hersteld"), 0),
        (say(f"Time: {minutes} min", f"Tijd: {minutes} min"), -min(max(minutes - FREE_MINUTES, 0), MOST_FOR_TIME)),
        (
            say(
                f"Measurements: {measurements}, with a par of {par}", f"Metingen: {measurements}, bij een par van {par}"
            ),
            -min(A_MEASUREMENT * extra, MOST_FOR_MEASUREMENTS),
        ),
    ]
    if wrong_parts:
        words = say(f"Needless replacements: {wrong_parts}", f"Onnodige vervangingen: {wrong_parts}")
        found.append((words, -A_WRONG_PART * wrong_parts))
    if hints:
        found.append((say(f"Hints: {hints}", f"Hints: {hints}"), -A_HINT * hints))
    return found + [(joined([say("Unsafe:", "Onveilig:"), act]), -AN_UNSAFE_ACT) for act in unsafe]


def total(found: list[Item]) -> int:
    return max(sum(points for _, points in found), 0)
