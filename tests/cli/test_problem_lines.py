from jinshi.cli.problem_lines import problem_lines
from jinshi.loader.report import Place, Problem


def error(row, message, value="", file="rows.csv"):
    return Problem.error(Place(file, None, row, "時代", 5), message, value)


def unknown_period(row, value="西周早其", file="rows.csv"):
    return error(row, f"「{value}」 is not a period.", value, file)


def test_one_line_stands_for_800_rows_with_the_same_unknown_period():
    (line,) = problem_lines(unknown_period(row) for row in range(2, 802))
    assert all(part in line for part in ("F2 (時代)", "西周早其", "800 times", "rows 2-801"))


def test_one_line_stands_for_the_same_problem_in_many_files():
    (line,) = problem_lines(unknown_period(2, file=f"{number}.csv") for number in range(300))
    assert "300 sheets" in line


def test_a_screenful_of_different_problems_is_shown_whole():
    assert len(list(problem_lines(unknown_period(row, f"第{row}期") for row in range(2, 32)))) == 30


def test_thousands_of_one_cause_do_not_hide_a_rare_one():
    problems = [*(unknown_period(row, f"第{row}期") for row in range(2, 5002)), error(6000, "時代 is required.")]
    lines = list(problem_lines(problems))
    assert len(lines) < 10
    assert all(part in "\n".join(lines) for part in ("4,995 more", "F6000", "--report"))


def test_thousands_of_causes_fill_one_screen_and_the_rest_are_counted():
    lines = list(problem_lines(error(row, f"{chr(0x4E00 + row)} is required.") for row in range(3000)))
    shown = sum(line.startswith("error") for line in lines)
    assert len(lines) <= 42
    assert f"{3000 - shown:,}" in lines[-1]
