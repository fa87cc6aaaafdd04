import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reference_data():
    """The folder with nettalk.data and moby.txt, whose terms keep them out of the project."""
    folder = os.environ.get("SBA_REFERENCE_DATA")
    if not folder:
        pytest.skip("set SBA_REFERENCE_DATA to the folder that holds nettalk.data")
    return Path(folder)
