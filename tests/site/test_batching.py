import asyncio

from exgen.site.caching.batching import Batcher


def doubling(seen):
    async def work(items):
        seen.append(list(items))
        if 0 in items:
            raise ValueError("zero")
        return [2 * item for item in items]

    return Batcher(work)


def test_items_of_a_kind_share_a_batch_and_a_failure_spoils_only_its_own():
    seen = []

    async def ask():
        batches = doubling(seen)
        asked = [batches.result(item, item % 3) for item in (1, 0, 2, 4, 3)]
        return await asyncio.gather(*asked, return_exceptions=True)

    results = asyncio.run(ask())
    assert seen == [[1, 4], [0, 3], [2]]
    assert list(map(str, results)) == ["2", "zero", "4", "8", "zero"]


def test_a_flood_of_one_kind_is_cut_up_and_lets_another_go_between():
    seen = []

    async def ask():
        batches = doubling(seen)
        flood = [batches.result(item, "many") for item in range(1, 402)]
        return await asyncio.gather(*flood, batches.result(-1, "one"))

    assert asyncio.run(ask()) == [*range(2, 804, 2), -2]
    assert list(map(len, seen)) == [300, 1, 101]


def test_a_visitor_who_leaves_is_still_served_and_harms_nobody():
    seen = []

    async def ask():
        batches = doubling(seen)
        batches.result(1).cancel()
        return await batches.result(2)

    assert (asyncio.run(ask()), seen) == (4, [[1, 2]])
