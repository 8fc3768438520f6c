import pytest

from tools.api.registry import call
from tools.base.errors import InputError


@pytest.fixture
def select():
    return lambda **drive: call("select_coupling", drive)


@pytest.fixture
def pick(select):
    """One family's candidate, which must exist."""

    def pick(family, **drive):
        result = select(families=[family], **drive)
        assert result.candidates, result.refused[0].reason
        return result.candidates[0]

    return pick


@pytest.fixture
def refuse(select):
    """One family's refusal, which must exist."""

    def refuse(family, **drive):
        result = select(families=[family], **drive)
        assert not result.candidates, result.candidates[0].name
        return result.refused[0]

    return refuse


@pytest.fixture
def error_of():
    def error_of(tool, **arguments):
        with pytest.raises(InputError) as raised:
            call(tool, arguments)
        return raised.value

    return error_of


@pytest.fixture
def by_id():
    return lambda things: {each.id: each for each in things}
