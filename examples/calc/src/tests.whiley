// Run these with `whileyc test examples/calc`. Each `assume` is checked when the test runs.
import string from std::ascii
import problem with Problem
import script with Transcript

function prints(string source, int[] values) -> bool:
    return script::run(source) == { values: values, problem: null }

function fails(string source, string report) -> bool:
    Transcript transcript = script::run(source)
    return transcript.problem is Problem && problem::describe("t", transcript.problem) == report

method test_precedence():
    assume prints("1 + 2 * 3\n(1 + 2) * 3\n1 + 1 == 2", [7, 9, 1])

method test_grouping():
    assume prints("10 - 3 - 2\n2 ^ 3 ^ 2\n-2 ^ 2\n2 * -3", [5, 512, -4, -6])

method test_division_rounds_toward_zero():
    assume prints("-7 / 2\n-7 % 2", [-3, -1])

method test_comparisons():
    assume prints("1 < 2\n2 <= 2\n1 > 2\n1 >= 2\n1 != 2\n1 == 2", [1, 1, 0, 0, 1, 0])

method test_numbers_do_not_wrap():
    assume prints("2 ^ 64 + 1", [18446744073709551617])

method test_blank_lines_and_comments():
    assume prints("\r\n  # nothing\r\n5 # five\r\n", [5])

method test_variables_can_be_rebound():
    assume prints("let x = 2\nlet x = x * x\nx", [4])

method test_parameters_hide_variables():
    assume prints("let x = 1\nlet y = 10\ndef f(x) = x + y\nf(5)\nx", [15, 1])

method test_recursion():
    assume prints("def fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2)\nfib(15)", [610])

method test_only_the_chosen_branch_runs():
    assume prints("if 1 then 2 else 1 / 0", [2])

method test_syntax_errors():
    assume fails("1 $ 2", "t:1:3: unexpected character `$`")
    assume fails("1\n(2 + 3", "t:2:7: expected `)`")
    assume fails("1 +", "t:1:4: expected a value")
    assume fails("1 2", "t:1:3: unexpected `2`")
    assume fails("let if = 1", "t:1:5: expected a name")
    assume fails("def f(a, a) = a", "t:1:10: repeated parameter `a`")

method test_evaluation_errors():
    assume fails("4 / (2 - 2)", "t:1:3: division by zero")
    assume fails("2 ^ -1", "t:1:3: the exponent is out of range")
    assume fails("x", "t:1:1: unknown variable `x`")
    assume fails("f()", "t:1:1: unknown function `f`")
    assume fails("def f(a) = a\nf(1, 2)", "t:2:1: wrong number of arguments for `f`")

method test_runaway_nesting_is_stopped():
    assume fails("def f(n) = f(n)\nf(0)", "t:1:12: nested too deeply")
    assume fails(['('; 1000], "t:1:202: nested too deeply")
