"""The checks of sets, colours and squares pass every library, and refuse a spoiled answer."""

import numpy as np
import pytest

from lagraph_py.bench import plan, problem, worker
from lagraph_py.bench.cases import CASES
from lagraph_py.bench.verification import WrongAnswer

SPOILED = {
    "independent-set": lambda found: [found[1:], np.arange(128)],
    "matching": lambda found: [found[1:], np.r_[found, found[:1]], found[:, [0, 0]]],
    "coloring": lambda found: [np.maximum(found, 1), np.arange(128)],
    "square-clustering": lambda found: [found * 1.01],
}


@pytest.mark.filterwarnings("ignore")  # the peers' own
@pytest.mark.parametrize("name", SPOILED)
def test_every_library_passes_and_a_spoiled_answer_does_not(name):
    given = problem.load("directed-kronecker:7", {})
    trials = [
        worker._prepare(library, given, name, "auto") for library in plan.chosen_libraries(None)
    ]
    answers = [trial.answer(trial.run()) for trial in trials if trial]
    assert len(answers) >= 2
    for answer in answers:
        CASES[name].check(given, answer)
    for answer in SPOILED[name](answers[0]):
        with pytest.raises(WrongAnswer):
            CASES[name].check(given, answer)
