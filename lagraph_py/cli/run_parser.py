"""The arguments of `lagraph run`: find the algorithm's name, then parse with its own options."""

import argparse
import textwrap
from collections.abc import Iterable
from itertools import groupby

from ..algorithms import catalog
from ..algorithms.registry import Algorithm
from .flags import Option, has_command, options_of
from .outputs import can_rank
from .parser import COMMANDS, add_graph, add_reading

_EXAMPLE = "lagraph run shortest-paths data/les_miserables.csv --source Valjean -o distances.csv"


class _Parser(argparse.ArgumentParser):
    """A parser with the options that every algorithm has."""

    def __init__(self, algorithm: str, about: str, epilog: str) -> None:
        super().__init__(
            prog=f"lagraph run {algorithm}".strip(),
            usage=f"lagraph run {algorithm or 'ALGORITHM'} GRAPH [options]",
            description=about,
            epilog=epilog,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if not algorithm:
            self.add_argument("algorithm", metavar="ALGORITHM", help="one of those below")
        add_graph(self)
        about = ".csv, .tsv or .parquet; or .graphml or .gexf, for the graph with the result on it"
        self.add_argument("-o", "--output", metavar="FILE", help=f"{about} (default: the screen)")
        self.add_argument(
            "--distributed",
            action="store_true",
            help="share the work under mpiexec (some algorithms)",
        )
        self.add_argument(
            "--trace", action="store_true", help="print each GraphBLAS step to standard error"
        )
        self.add_argument(
            "--largest-component", action="store_true", help="drop the rest of the graph first"
        )

    def flags_with_values(self) -> list[str]:
        return [flag for a in self._actions if a.nargs != 0 for flag in a.option_strings]


def runnable() -> list[Algorithm]:
    return [row for row in catalog.ALGORITHMS if has_command(row)]


def algorithm_named(word: str) -> Algorithm | None:
    """The algorithm, whether its name is written with hyphens or with underscores."""
    rows = (row for row in catalog.ALGORITHMS if row.command == word.replace("_", "-"))
    return next(filter(has_command, rows), None)


def parse(words: list[str]) -> argparse.Namespace:
    """Return the options, with three more for `run`.

    `algorithm` is its row of the registry, `arguments` has the values given for its parameters, and
    `refused` lists the flags given that only other algorithms take.
    """
    general = _general_parser()
    every_option = [option for row in runnable() for option in options_of(row)]
    with_values = [*general.flags_with_values(), "--only"]
    with_values += [option.flag for option in every_option if option.takes_value]
    place = _first_positional(words, with_values)
    row = None if place is None else algorithm_named(words[place])
    if place is None or row is None:
        if place is None:
            general.parse_known_args(words)  # gives the help, or says what is missing
        choices = ", ".join(row.command for row in runnable())
        general.error(f"unknown algorithm {words[place or 0]!r}; choose from {choices}")

    own = options_of(row)
    parser = _algorithm_parser(row, own)
    options, unknown = parser.parse_known_args(words[:place] + words[place + 1 :])
    options.refused = [flag for word in unknown if (flag := _flag_among(every_option, word))]
    if unknown and not options.refused:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    given = {option.parameter: getattr(options, _destination(option)) for option in own}
    options.arguments = {name: value for name, value in given.items() if value is not None}
    options.algorithm = row
    options.command = "run"
    return options


def _general_parser() -> _Parser:
    lines = []
    for family, rows in groupby(runnable(), lambda row: row.family):
        lines += [f"{family}:", *(f"  {row.command:26}{row.about}" for row in rows), ""]
    lines += ["`lagraph run ALGORITHM --help` shows an algorithm's own options.", ""]
    parser = _Parser("", COMMANDS["run"], "\n".join([*lines, "example:", f"  {_EXAMPLE}"]))
    _add_top(parser)
    add_reading(parser)
    return parser


def _add_top(parser: _Parser, shown: bool = True) -> None:
    """Where it is not shown it is still parsed, so that the error can say why it is refused."""
    about = "write only the K rows of greatest value, in that order"
    parser.add_argument("--top", type=int, metavar="K", help=about if shown else argparse.SUPPRESS)


def _algorithm_parser(row: Algorithm, options: list[Option]) -> _Parser:
    about = textwrap.fill(f"{row.about[0].upper()}{row.about[1:]}.", 79)
    required = [f"{o.flag} {o.settings.get('metavar', '')}" for o in options if o.required]
    example = " ".join(["lagraph run", row.command, "graph.csv", *required])
    parser = _Parser(row.command, about, f"example:\n  {example}")
    group = parser.add_argument_group(f"options of {row.command}")
    for option in options:
        group.add_argument(option.flag, dest=_destination(option), **option.settings)
        if option.flag == "--tol":  # this short form stays unambiguous beside --top
            group.add_argument(
                "--to", dest=_destination(option), type=float, help=argparse.SUPPRESS
            )
        if option.flag == "--pairs":  # and these, of --pattern, beside --pairs
            group.add_argument(
                "--p", "--pa", dest="pattern", action="store_true", help=argparse.SUPPRESS
            )
    if row.parts:
        parts = [name.replace("_", "-") for name in row.parts]
        group.add_argument("--only", choices=parts, help="write just this part of the result")
    parser.set_defaults(top=None, only=None)
    if "top" not in row.parameters:
        _add_top(parser, can_rank(row))
    add_reading(parser)
    return parser


def _destination(option: Option) -> str:
    """A name that cannot be that of an option which every algorithm has."""
    return f"parameter_{option.parameter}"


def _first_positional(words: list[str], flags_with_values: list[str]) -> int | None:
    """The place of the first word that is neither a flag nor a flag's value."""
    may_be_value = False
    for place, word in enumerate(words):
        if not word.startswith("-") and not may_be_value:
            return place
        may_be_value = any(_abbreviates(word, flag) for flag in flags_with_values)
    return None


def _abbreviates(word: str, flag: str) -> bool:
    return word == flag or (len(word) > 2 and flag.startswith(word))


def _flag_among(options: Iterable[Option], word: str) -> str | None:
    """The flag that a word such as --seed=1, --see or -k3 stands for."""
    written = word.partition("=")[0] if word.startswith("--") else word[:2]
    return next((option.flag for option in options if _abbreviates(written, option.flag)), None)
