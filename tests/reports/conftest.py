import made_up
import pytest


@pytest.fixture(scope="module")
def kb(tmp_path_factory):
    return made_up.publish(tmp_path_factory.mktemp("made-up") / "kb")
