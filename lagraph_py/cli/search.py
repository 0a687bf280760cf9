"""`lagraph search`: list matrices of the SuiteSparse Matrix Collection."""

import sys
from argparse import Namespace
from dataclasses import fields

import numpy as np

from .. import datasets
from ..datasets.collection import Entry
from ..io.output import write_header, write_rows


def execute(options: Namespace) -> None:
    chosen = ("kind", "min_rows", "max_rows", "min_entries", "max_entries", "refresh")
    given = {name: value for name in chosen if (value := getattr(options, name)) is not None}
    entries = datasets.search_suitesparse(options.name, **given)
    names = [field.name for field in fields(Entry)]
    write_header(sys.stdout, names)
    write_rows(sys.stdout, [np.array([getattr(e, n) for e in entries], object) for n in names])
