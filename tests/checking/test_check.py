"""Each fault is shown by a problem that has it, and is reported at the line that causes it."""

import json

import pytest
from click.testing import CliRunner

from exgen.checking.check import check
from exgen.cli import main
from exgen.model.banks.loading import Bank, load_problem
from tests.own_problems import BAR, own_problem, write_problem

NEXT_LINE = len(BAR.strip().splitlines()) + 1
SAFE = 'problem.choose("safe", "Safe?", {{"yes": P < quantity("{0}"), "no": P >= quantity("{0}")}})'


def figure(*lines):
    head = '@problem.figure("A rod.")\ndef draw(figure, v):\n    rod = figure.view()\n'
    return head + "".join(f"    {line}\n" for line in ("rod.circle((0, 0), v.d)", *lines))


def found(report, severity):
    return {f.kind: f.message for f in report.findings if f.severity == severity}


def run(*arguments):
    return CliRunner().invoke(main, ["check", *map(str, arguments)])


FAULTS = {
    "no-fair-draw": 'problem.require(d > quantity("1 m"), "it must be huge")',
    "constant-answer": 'problem.ask("k", A / d**2, "", "Shape factor")',
    "lopsided-choice": SAFE.format("58.5 kN"),
    "unprinted-given": 'L = problem.given("L", between(1, 3, 1, "m")); '
    'problem.ask("V", A * L, "mm^3", "Volume")',
    "idle-mistake": 'r = problem.step("r", d / 2, "mm", "Radius"); problem.mistake(r, d, "No.")',
    "unused-mistake": 'problem.mistake(A, d**2, "Square.", when=d > quantity("1 m"))',
    "same-mistakes": 'problem.mistake(A, 4 * A, "Four times too large.")',
    "oversized-figure": figure(
        "for _ in range(15): figure.view('A long title').circle((0, 0), v.d)"
    ),
    "label": figure('for _ in range(30): rod.label((0, 0), "in the way")'),
    "error": 'problem.remark(r"$\\oiint x$")',
}


@pytest.mark.parametrize("kind", FAULTS)
def test_fault_is_found_at_its_line(tmp_path, kind):
    result = run(write_problem(tmp_path, BAR + FAULTS[kind]), "--units", "si", "--json")
    [report] = json.loads(result.stdout)
    faults = {f["kind"]: f["message"] for f in report["findings"] if f["severity"] == "fault"}
    assert (result.exit_code, report["passed"]) == (1, False)
    assert f"problem.py, line {NEXT_LINE}: " in faults[kind]


def test_a_small_problem_passes_with_notes(tmp_path):
    report = check(own_problem(tmp_path), "us", 100)
    assert report.passed
    assert set(found(report, "note")) == {"small-pool", "few-mistakes", "no-figure"}
    assert (report.pool.size, report.pool.exact) == (9 * 14, True)


def test_ranges_and_rejections_match_a_count_by_hand(tmp_path):
    source = BAR + 'problem.prefer(d > quantity("19.5 mm"), "not thin")'
    report = check(own_problem(tmp_path, source), "si", 100)
    assert report.pool.size == 21 * 56
    assert [(r.reason, r.share) for r in report.rejections] == [("not thin", 10 / 31)]
    area = report.answers[0]
    assert (area.unit, area.low, area.high, area.widest_band) == (
        "mm^2",
        pytest.approx(314.159),
        pytest.approx(1256.64),
        pytest.approx(0.01),
    )


def large_problem(tmp_path, requirement):
    source = BAR + f'n = problem.given("n", between(1, 10000, 1))\n{requirement}'
    return own_problem(tmp_path, source)


def test_a_large_pool_is_estimated(tmp_path):
    problem = large_problem(tmp_path, 'problem.prefer(n <= 2500, "few")')
    pool, true_size = check(problem, "si", 10_000, pdf=False).pool, 31 * 56 * 2500
    assert not pool.exact
    assert pool.size == pytest.approx(true_size, rel=0.05)
    assert 0.9 * true_size < pool.at_least < true_size


def test_fair_draws_that_are_too_rare_to_deal_are_a_fault(tmp_path):
    report = check(large_problem(tmp_path, 'problem.prefer(n <= 2, "few")'), "si", 1, pdf=False)
    assert "few" in found(report, "fault")["rare-fair-draws"]


def test_a_borderline_verdict_does_not_depend_on_the_draws(tmp_path):
    choice = 'problem.choose("c", "Is {{ n }} small?", {"yes": n < 9000, "no": n >= 9000})'
    problem = large_problem(tmp_path, choice)
    reports = [check(problem, "si", draws, pdf=False) for draws in (1, 50, 3000, 20_000)]
    assert len({report.findings for report in reports}) == 1
    assert "lopsided-choice" in {finding.kind for finding in reports[0].findings}


def test_a_tiny_pool_is_a_fault(tmp_path):
    source = BAR.replace("10, 40", "10, 12").replace("5, 60", "5, 6")
    assert (
        "has only 6 variants"
        in found(check(own_problem(tmp_path, source), "si", 1), "fault")["small-pool"]
    )


def test_a_mistake_that_changes_nothing_is_blamed_for_the_empty_pool(tmp_path):
    source = BAR + 'problem.mistake(A, 0.785 * d**2, "Rounded.")'
    message = found(check(own_problem(tmp_path, source), "si", 1), "fault")["no-fair-draw"]
    assert f"line {NEXT_LINE}: " in message
    assert "when=" in message


def test_weaker_cases_are_notes(tmp_path):
    options = '{"light": P < quantity("1 N"), "thin": d < quantity("24.5 mm"), "thick": d > 0}'
    source = (
        f'{BAR}problem.choose("kind", "Which?", {options})\n'
        'capped = problem.ask("F", minimum(P, quantity("15 kN")), "kN", "Capped load")\n'
        'problem.mistake(sigma, -maximum(P, quantity("20 kN")) / A, "Too much.")\n'
    )
    report = check(own_problem(tmp_path, source), "si", 1, pdf=False)
    assert report.passed
    assert {"unused-option", "hidden-mistake"} <= set(found(report, "note"))
    assert "common-answer" in found(
        check(own_problem(tmp_path, source.rpartition("problem.mi")[0]), "si", 1), "note"
    )


@pytest.mark.parametrize(
    ("label", "passes"), [("v.named(d)", True), ("v.symbol(d)", False)], ids=["value", "symbol"]
)
def test_a_given_may_be_printed_in_the_figure_alone(tmp_path, label, passes):
    source = BAR + figure(f"rod.diameter((0, 0), v.d, {label})")
    report = check(own_problem(tmp_path, source, "It carries {{ P }}."), "si", 1, pdf=False)
    assert list(found(report, "fault")) == ([] if passes else ["unprinted-given"])


def test_the_arguments_of_a_computed_step_must_be_printed(tmp_path):
    source = BAR + (
        'ends = problem.pick("ends", ["pinned", "fixed"])\n'
        'K = problem.computed("K", {"pinned": 1, "fixed": 2}.get, [ends], "", "Factor")\n'
        'problem.ask("F", K * P, "kN", "Load")'
    )
    report = check(own_problem(tmp_path, source), "si", 1, pdf=False)
    assert "need ends" in found(report, "fault")["unprinted-given"]


@pytest.mark.parametrize(
    "condition",
    [
        "v.d > 0.0395",
        '"," in v.quantity(v.d / 7, d)',
        'v.quantity(-1e6, sigma)[0] == "1"',
    ],
    ids=["extreme", "decimal-comma", "compression-positive"],
)
def test_figures_are_tried_where_they_seldom_go(tmp_path, condition):
    source = BAR + figure(f"assert not ({condition})")
    report = check(own_problem(tmp_path, source), "si", 1, pdf=False)
    assert f"line {NEXT_LINE + 4}: AssertionError" in found(report, "fault")["error"]


def test_a_sheet_is_really_typeset(tmp_path):
    problem = own_problem(tmp_path, statement="{{ d }} {{ P }} \U000f0123")
    assert "missing-font" in found(check(problem, "si", 1), "note")


def test_a_bank_is_checked_past_a_problem_that_cannot_load(tmp_path):
    write_problem(tmp_path, "import sys\nsys.exit()").rename(tmp_path / "a-broken")
    write_problem(tmp_path, BAR + "print('a stray line')")
    result = run(tmp_path, "--json")
    verdicts = [(r["problem"], r["units"], r["passed"]) for r in json.loads(result.stdout)]
    assert verdicts == [("a-broken", "", False), ("bar", "si", True), ("bar", "us", True)]
    assert result.exit_code == 1


def test_units_that_a_problem_lacks_are_a_fault_only_if_asked_for(tmp_path):
    folder = write_problem(tmp_path, BAR.replace(', us=between(1, 14, 1, "kip")', ""))
    assert load_problem(folder).unit_systems == ("si",)
    assert run(folder).exit_code == 0
    assert "line 4: P has no US values" in run(folder, "--units", "us").stdout


def test_a_built_in_problem_by_id():
    result = run("open-link-chain", "--draws", 5)
    assert result.exit_code == 0
    assert "open-link-chain (si): passed" in result.stdout
    assert "open-link-chain (us): passed" in result.stdout
    assert 'Did you mean "open-link-chain"' in run("open-link").stderr


def test_an_own_folder_comes_before_a_built_in_id(tmp_path):
    write_problem(tmp_path).rename(tmp_path / "rc-slab")
    assert Bank().find("rc-slab", tmp_path).title == "Bar"
