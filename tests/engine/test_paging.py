import pytest

from configurator import Configurator, InputError
from tests.samples import CASTEL, EXAMPLE, edit, everything, identity


@pytest.mark.parametrize("family", [CASTEL, ""])
def test_pages_give_what_the_stream_gives(engine, family):
    paged, token = [], ""
    for size in [1, 7, 13] * 1000:
        page = engine.solve(family, duty=EXAMPLE, page_size=size, page_token=token)
        paged += page.configurations
        if not (token := page.next_page_token):
            break
    assert paged == everything(engine, family, duty=EXAMPLE)
    assert len(set(map(identity, paged))) == len(paged) == int(page.total)
    assert (
        list(engine.solve(family, duty=EXAMPLE, skip=30, page_size=3).configurations)
        == paged[30:33]
    )
    assert not engine.solve(family, duty=EXAMPLE, skip=10**30).configurations


def test_a_token_needs_no_state_but_is_bound_to_request_and_data(engine, data):
    token = engine.solve(CASTEL, duty=EXAMPLE).next_page_token
    assert (
        len(Configurator(data).solve(CASTEL, duty=EXAMPLE, page_token=token).configurations) == 16
    )

    edit(data / "catalog" / CASTEL / "valves.csv", ",5.5,", ",5.4,")
    for other, duty, text, reason in [
        (engine, {}, token, "INVALID_PAGE_TOKEN"),
        (engine, EXAMPLE, token[:-3], "INVALID_PAGE_TOKEN"),
        (engine, EXAMPLE, "é!", "INVALID_PAGE_TOKEN"),
        (Configurator(data), EXAMPLE, token, "STALE_PAGE_TOKEN"),
    ]:
        with pytest.raises(InputError) as caught:
            other.solve(CASTEL, duty=duty, page_token=text)
        assert caught.value.reason == reason


def test_every_answer_names_the_data(engine):
    answers = [
        engine.list_families(),
        engine.describe_family(CASTEL),
        engine.solve(),
        engine.options(CASTEL),
        *engine.stream_solve(),
        engine.check("1512/01S"),
        engine.size(valve={"kv": 1}),
        engine.explain(CASTEL, "coil", "9100"),
        engine.repair(CASTEL, "coil", "9100"),
        engine.alternatives("1512/01S"),
        engine.recheck(engine.check("1512/01S").saved),
    ]
    assert {answer.data_hash for answer in answers} == {engine.data_hash}
