from collections import deque

from hypothesis import given
from hypothesis import strategies as st

from anchorcase.batch.chunks import LARGEST_CHUNK, in_order


def run(count, seconds_each, workers=2):
    sizes = []

    def send(chunk):
        sizes.append(len(chunk))
        return lambda: (chunk, seconds_each * len(chunk))

    return list(in_order(send, deque(range(count)), lambda: workers)), sizes


@given(st.integers(0, 900), st.sampled_from([0, 0.01, 0.3, 20]), st.integers(1, 5))
def test_every_item_comes_back_once_and_in_order(count, seconds_each, workers):
    assert run(count, seconds_each, workers)[0] == list(range(count))


def test_quick_items_travel_together_and_slow_ones_alone():
    assert max(run(2000, 0.001)[1]) == LARGEST_CHUNK
    assert max(run(2000, 5)[1]) == 1
