"""A report for programs: JSON, and JUnit XML."""

from collections import Counter
from typing import Any
from xml.etree import ElementTree

from rack.commands.faults import fault_parameters
from rack.quantities import SECOND
from rack.verify.report import HIDDEN, RIGHT_SIDE, Finding, Report
from rack.verify.wording import scope


def as_json(report: Report) -> dict[str, Any]:
    def records(findings: list[Finding], *, accepted: bool) -> list[dict[str, Any]]:
        return [_record(each) for each in findings if bool(each.reason) == accepted]

    def faults(verdict: str) -> list[str]:
        return sorted(fault_parameters(fault) for fault, each in report.verdicts.items() if each == verdict)

    options = report.options
    return {
        "rack": report.design.name,
        "passed": report.exit_status == 0,
        "partial": report.is_partial,
        "wrong_side": records(report.findings, accepted=False),
        "races": records(report.races, accepted=False),
        "accepted": records(report.findings + report.races, accepted=True),
        "never_arose": report.never_arisen,
        "warnings": report.warnings,
        "right_side": faults(RIGHT_SIDE),
        "hidden": faults(HIDDEN),
        "buzzing": sorted(map(fault_parameters, report.buzzing)),
        "excluded": {why: [fault_parameters(each) for each in some] for why, some in report.excluded.items()},
        "tried": {
            "scenarios": list(report.design.scenarios),
            "requirements": [each.name for each in report.design.requires],
            "faults": dict(sorted(Counter(fault.kind.name.lower() for fault in report.verdicts).items())),
            "faults_planned": report.planned,
            "points": options.points,
            "pairs": report.pairs,
            "tolerance": options.tolerance,
            "runs": report.runs,
            "summary": scope(report),
        },
    }


def _record(finding: Finding) -> dict[str, Any]:
    record = {
        "fault": finding.fault,
        "requirement": finding.requirement,
        "scenario": finding.scenario,
        "time": finding.time / SECOND,
        "script": list(finding.script),
    }
    return record | ({"reason": finding.reason} if finding.reason else {})


def as_junit(report: Report) -> bytes:
    """A test case for each requirement, and for each race that breaks none."""
    design = report.design
    found: dict[str, list[Finding]] = {each.name: [] for each in design.requires}
    for finding in report.findings + report.races:
        found.setdefault(finding.requirement, []).append(finding)
    suite = ElementTree.Element("testsuite", name=f"rack verify {design.name}", time=f"{report.seconds:.3f}")
    for name, findings in found.items():
        case = ElementTree.SubElement(suite, "testcase", classname=design.name, name=name)
        if failures := [each for each in findings if not each.reason]:
            text = "\n\n".join("\n".join([f"# {each.fault}", *each.script]) for each in failures)
            more = f" and {len(failures) - 1} more" if len(failures) > 1 else ""
            ElementTree.SubElement(case, "failure", message=f"broken by {failures[0].fault}{more}").text = text
        elif name in report.never_arisen:
            ElementTree.SubElement(case, "error", message="its condition never arose")
        elif report.is_partial:
            ElementTree.SubElement(case, "error", message="the sweep is partial")
        if accepted := [f"Accepted: {each.fault}: {each.reason}" for each in findings if each.reason]:
            ElementTree.SubElement(case, "system-out").text = "\n".join(accepted)
    suite.set("tests", str(len(found)))
    for tag in ("failure", "error"):
        suite.set(f"{tag}s", str(len(suite.findall(f"testcase/{tag}"))))
    ElementTree.SubElement(suite, "system-out").text = "\n".join([scope(report), *report.warnings])
    suites = ElementTree.Element("testsuites")
    suites.append(suite)
    ElementTree.indent(suites)
    return bytes(ElementTree.tostring(suites, "utf-8", xml_declaration=True))
