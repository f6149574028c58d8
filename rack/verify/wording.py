"""What every form of the report says in words."""

from rack.commands.syntax import string
from rack.verify.judge import terms_of
from rack.verify.report import Finding, Report


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def scope(report: Report) -> str:
    design, options = report.design, report.options
    kinds = ", ".join(kind.name.lower() for kind in options.kinds)
    share = f"{len(report.verdicts):,} of " * report.is_partial
    sentences = [
        f"Checked {counted(len(design.requires), 'requirement')} in {counted(len(design.scenarios), 'scenario')}:",
        f"with no fault, and with {share}{counted(report.planned, 'single fault')} ({kinds}),",
        f"put in before each scenario and at up to {counted(options.points, 'point')} during it.",
    ]
    if options.double:
        sentences.append(f"Also {counted(report.pairs, 'pair')} of a hidden fault and another, put in before.")
    if options.tolerance and not report.is_partial:
        sentences.append(f"Relay times were varied by {options.tolerance * 100:g} %, without faults.")
    return " ".join([*sentences, "A sweep is not a proof: it tried these and nothing else."])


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
    design = report.design
    requirement = next((each for each in design.requires if each.name == finding.requirement), None)
    if requirement:
        claim = f"when {requirement.when}, then {requirement.then} within {requirement.within:g} s"
        keys = sorted({term.part for term in terms_of(requirement)})
    else:
        claim, keys = "but not with these relay times", [finding.parts[-1]]
    queries = [f"STATE? {string(design.netlist.parts[key].name)}" for key in keys]
    return [f"# {finding.requirement}: {claim}", *finding.script, *queries]
