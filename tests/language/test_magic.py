"""`%%pseudocode`, in an IPython shell."""

import pickle

import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import lagraph_py as lg

TWICE = "%%pseudocode\nfunction Twice(x)\n    return 2 * x\n"


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    made = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    made.run_line_magic("load_ext", "lagraph_py")
    yield made
    made.restore_sys_module_state()
    InteractiveShell.clear_instance()


def value(shell, cell):
    result = shell.run_cell(cell)
    result.raise_error()
    return result.result


def test_a_cell_defines_each_function_and_shows_itself(shell):
    shown = value(shell, TWICE + "function Next(x)\n    return Twice(x) + 1\n")
    assert value(shell, "Twice(4), Next(4)") == (8, 9)
    forms, _ = shell.display_formatter.format(shown)
    assert forms.keys() == {"text/plain", "text/html"}
    assert "Twice(<i>x</i>)" in forms["text/html"]


def test_a_cell_calls_the_latest_function_of_another(shell):
    value(shell, TWICE)
    value(shell, "%%pseudocode\nfunction Next(x)\n    return Twice(x) + 1")
    assert value(shell, "Next(4)") == 9
    value(shell, TWICE.replace("2", "3"))
    assert value(shell, "Next(4)") == 13
    assert pickle.loads(pickle.dumps(shell.user_ns["Next"]))(4) == 13


def test_python_is_reached_only_if_it_is_named(shell):
    text = "\nfunction F(x)\n    return half(x)"
    value(shell, "def half(x): return x / 2")
    with pytest.raises(lg.PseudocodeError, match="line 2: unknown name half"):
        value(shell, "%%pseudocode" + text)
    assert "F" not in shell.user_ns
    value(shell, "%%pseudocode half" + text)
    assert value(shell, "F(5)") == 2.5
    value(shell, "def half(x): return x // 2")
    assert value(shell, "F(5)") == 2


def test_python_that_takes_an_earlier_functions_name_is_not_reached(shell):
    value(shell, TWICE)
    value(shell, "def Twice(x): return -1")
    value(shell, "%%pseudocode\nfunction F(x)\n    return Twice(x)")
    assert value(shell, "F(4)") == 8


@pytest.mark.parametrize("name", ["missing", "number", "print"])
def test_a_helper_must_be_a_function_of_the_notebook(shell, name):
    value(shell, "number = 1")
    with pytest.raises(UsageError, match=f"no function {name}"):
        value(shell, TWICE.replace("\n", f" {name}\n", 1))


@pytest.mark.parametrize("line", ["return y", "return x(3)"], ids=["translating", "running"])
def test_an_error_is_shown_without_a_traceback(shell, capsys, line):
    if shell.run_cell(f"%%pseudocode\nfunction F(x)\n    {line}").success:
        capsys.readouterr()
        shell.run_cell("F(1)")
    first, second = capsys.readouterr().out.strip().splitlines()
    assert first.startswith("PseudocodeError: line 2: ")
    assert second == f"    {line}"


def test_a_helpers_error_keeps_its_traceback(shell, capsys):
    value(shell, "def broken(x): raise KeyError('lost')")
    value(shell, "%%pseudocode broken\nfunction F(x)\n    return broken(x)")
    assert "a helper raised KeyError" in str(shell.run_cell("F(1)").error_in_exec)
    assert "direct cause" in capsys.readouterr().out
