import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder of other people's graphs, which the repository does not ship."""
    folder = os.environ.get("LAGRAPH_TEST_DATA")
    if not folder:
        pytest.skip("LAGRAPH_TEST_DATA does not name a folder of public graphs")
    return Path(folder)
