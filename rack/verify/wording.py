"""What every form of the report says in words."""

from rack.commands.syntax import string
from rack.railway.conditions import FLASHING
from rack.railway.design import Requirement
from rack.verify.judge import terms_of
from rack.verify.report import Finding, Report


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def scope(report: Report) -> str:
    design, options = report.design, report.options
    if not report.has_begun:
        return "The sweep was interrupted before anything had been checked."
    kinds = ", ".join(kind.name.lower() for kind in options.kinds)
    share = f"{len(report.verdicts):,} of " * report.is_partial
    during = f" and at up to {counted(options.points, 'point')} during it" * bool(options.points)
    faults = f", and with {share}{counted(report.planned, 'single fault')} ({kinds}), put in before each scenario"
    sentences = [
        f"Checked {counted(len(design.requires), 'requirement')} in {counted(len(design.scenarios), 'scenario')}:",
        f"with no fault{faults + during if kinds else ' only'}.",
    ]
    if options.double:
        sentences.append(f"Also {counted(report.pairs, 'pair')} of a hidden fault and another, put in before.")
    if options.tolerance and not report.is_partial:
        sentences.append(f"Relay times were varied by {options.tolerance * 100:g} %, without faults.")
    return " ".join([*sentences, "A sweep is not a proof: it tried these and nothing else."])


def cautions(report: Report) -> list[str]:
    lines = [f"The condition of `{name}` never arose: add a scenario in which it does." for name in report.never_arisen]
    if report.buzzing:
        count = counted(len(report.buzzing), "fault")
        lines.append(f"{count} made the rack buzz. Those runs were cut short, and judged only as far as they got.")
    return lines + report.warnings


def claim(requirement: Requirement) -> str:
    within = f" within {requirement.within:g} s" * bool(requirement.within)
    return f"when {requirement.when}, then {requirement.then}{within}"


def requirement_of(report: Report, finding: Finding) -> Requirement | None:
    """A race may break none."""
    return next((each for each in report.design.requires if each.name == finding.requirement), None)


def conclusion(report: Report) -> str:
    wrong, races = (sum(not each.reason for each in some) for some in (report.findings, report.races))
    found = [counted(wrong, "wrong-side finding")] * bool(wrong) + [counted(races, "race")] * bool(races)
    if report.is_partial:
        return f"PARTIAL: interrupted, with {' and '.join(found) or 'nothing found'} so far"
    if found:
        return f"FAILED: {' and '.join(found)}"
    if report.never_arisen:
        return f"ERROR: the condition of {counted(len(report.never_arisen), 'requirement')} never arose"
    accepted = len(report.findings + report.races)
    return "PASSED: nothing found" + (f" beyond {counted(accepted, 'accepted finding')}" if accepted else "")


def replay(report: Report, finding: Finding) -> list[str]:
    """The finding's script for people: it says what breaks, and asks for the states that show it."""
    parts, requirement = report.design.netlist.parts, requirement_of(report, finding)
    terms = [(term.part, term.state) for term in terms_of(requirement)] if requirement else [(finding.parts[-1], "")]
    asked = {(key, state == FLASHING and state not in parts[key].kind.STATES) for key, state in terms}
    queries = [f"{'MEASURE:RATE' if flashes else 'STATE'}? {string(parts[key].name)}" for key, flashes in sorted(asked)]
    heading = f"# {finding.requirement}: {claim(requirement) if requirement else 'but not with these relay times'}"
    return [" ".join(heading.split()), *finding.script, *queries]
