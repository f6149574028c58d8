"""Holds a sound rack's scenarios to the `requires` of its file."""

from rack.verify.report import Options
from rack.verify.sweep import sweep


def judged(design):
    """The names of the requirements that arose, and of those that failed."""
    report = sweep(design, Options(kinds=(), points=0, tolerance=0, workers=1))
    return report.arisen, {each.requirement for each in report.findings}
