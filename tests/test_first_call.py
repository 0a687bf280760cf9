"""What a script pays for its one call."""

import subprocess
import sys

SCRIPT = """
import sys
import lagraph_py as lg
print(lg.bfs_levels(lg.datasets.path(30_000), 0)[29_999], "numba.np.arraymath" in sys.modules)
"""


def test_a_cached_loop_is_loaded_without_the_rest_of_the_compiler():
    def run():
        return subprocess.check_output([sys.executable, "-c", SCRIPT], text=True).split()

    expected = ["29999", "False"]
    assert run() == expected or run() == expected  # the first run may have to fill the cache
