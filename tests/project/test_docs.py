"""The examples of the README and the docs run, and print what the pages show."""

import doctest
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest
from support.files import ROOT

import exactad
from exactad.cli import main
from exactad.cli.arguments import build_parser

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = next(action.choices for action in build_parser()._actions if action.dest == "command")
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block, cli):
    """Lines with $ are commands, `...` stands for any text, and `echo $?` gives the last exit code."""
    code = None
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        program, *arguments = shlex.split(command)
        if program == "exactad":
            run = cli("", *arguments, *["--jobs", "1"] * ("audit" in arguments))
            code, printed = run.code, run.err + run.out
        else:
            printed = {
                "cat": lambda name: Path(name).read_text("utf-8"),
                "echo": lambda _, code=code: f"{code}\n",
            }[program](*arguments)
        assert doctest.OutputChecker().check_output(expected, printed, FLAGS), f"$ {command}\n{printed}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, cli):
    for folder in ("certificates", "docs"):
        shutil.copytree(ROOT / folder, folder)
    text = page.read_text("utf-8")
    session = {}
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if language == "console":
            run_console(block, cli)
        elif language == "pycon":
            test, report = doctest.DocTestParser().get_doctest(block, session, page.name, None, 0), []
            assert (
                not doctest.DocTestRunner(optionflags=FLAGS)
                .run(test, out=report.append, clear_globs=False)
                .failed
            ), "".join(report)
            session = test.globs
        elif language == "json":
            assert exactad.check(json.loads(block))
        elif language == "python":  # a file that other tests run
            assert any(block in path.read_text("utf-8") for path in (ROOT / "docs/examples").glob("*.py"))
    links = re.findall(r"\]\(([^)#:]+)[)#]", text)
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_an_example_and_its_flags_are_documented(name, capsys):
    with pytest.raises(SystemExit):
        main([name, "--help"])
    help_text = capsys.readouterr().out
    example = re.search(r"example:\n  exactad (.*)", help_text)[1]
    assert build_parser().parse_args(example.split()).command == name
    manual = "".join((ROOT / "docs" / page).read_text("utf-8") for page in ("commands.md", "graphs.md"))
    assert [flag for flag in set(re.findall(r"--[a-z-]{3,}\b", help_text)) if flag not in manual] == []


def test_the_public_names_exist_and_are_documented():
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    assert [name for name in exactad.__all__ if not getattr(exactad, name) or f"`{name}" not in manual] == []
