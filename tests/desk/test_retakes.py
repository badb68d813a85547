"""A quiz that is sat several times."""

from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run
from tests.desk.driving import CHAIN, right_answers
from tests.site.homework import text_of

LOADS = (
    CHAIN + '[problem.given]\nd = "12 mm"\ne = "20 mm"\nP = ["700 N", "800 N", "900 N", "1000 N"]\n'
)


def sit(lecturer, name, right=(), wrong=()):
    rows = [f"{id},1a,1e9" for id in wrong]
    for id in right:
        rows += (
            f"{id},{p},{text}" for p, text in right_answers(lecturer.course / name, id).items()
        )
    lecturer.drop(f"a/{name}/drop", "a.csv", "\n".join(["student_id,part,answer", *rows]))
    lecturer.do(f"a/{name}/mark", feedback="none")


def totals(lecturer):
    run("total", lecturer.course)
    return [row["total (%)"] for row in rows_of(lecturer.course / "total.csv")]


def test_the_best_or_the_last_of_three_sittings_counts(built):
    sit(built, "hw1", right=["s1"], wrong=["s2", "s3"])
    built.do("a/hw1/resit", student=["s1", "s2", "s3"])
    sit(built, "hw1-resit", right=["s2"], wrong=["s3"])
    built.do("a/hw1-resit/resit", student=["s1", "s2", "s3"])
    assert read_key(built.course / "hw1-resit-2").title == "Chains (resit 2)"
    sit(built, "hw1-resit-2", right=["s3"], wrong=["s2"])
    assert "Chains · Chains (resit) · Chains (resit 2)" in text_of(built.get("a/hw1/marks"))
    assert totals(built) == ["100", "100", "100"]

    built.write("course.toml", 'resit_cap = "40%"\n[[group]]\nassignments = ["hw1"]\nweight = 1\n')
    assert totals(built) == ["100", "40", "40"]
    built.set("course", "group.1.resits", "last")
    built.set("course", "group.1.resit_cap", "90")
    assert totals(built) == ["100", "0", "90"]


def test_the_last_sitting_is_the_one_with_the_latest_deadline(built):
    sit(built, "hw1", wrong=["s1"])
    for name, day in (("hw1-march", "2001-03-01"), ("hw1-april", "2001-04-01")):
        dates = f'[schedule]\ntimezone = "UTC"\ndeadline = "{day} 12:00"\n'
        built.write(f"{name}.toml", f'resit_of = "hw1"\n{CHAIN}{dates}')
        built.do(f"a/{name}/build")
    sit(built, "hw1-march", wrong=["s1"])
    sit(built, "hw1-april", right=["s1"])
    built.write("course.toml", 'resits = "last"\n')
    assert totals(built)[0] == "100"


def test_no_sitting_repeats_the_numbers_of_any_other(tmp_path):
    (source := tmp_path / "q.toml").write_text(LOADS)
    (roster := tmp_path / "roster.csv").write_text("student_id,name\ns1,Ana Sample\n")
    loads = []
    for number in range(4):
        folder, resit_of = tmp_path / f"q{number}", ["--resit-of", tmp_path / "q0"] * bool(number)
        run("build", source, "--roster", roster, "-o", folder, "--format", "sheets", *resit_of)
        loads.append(read_key(folder).students[0].variants[0].inputs["P"])
    assert len(set(loads)) == 4
