from PIL import Image

from bot.rendering.cache import Cache


def test_the_cache_forgets_what_was_used_longest_ago():
    cache, drawn = Cache(2_500_000), []

    def fetch(name):
        def draw():
            drawn.append(name)
            return Image.new("L", (1000, 1000))

        cache.get(name, draw)
        assert cache.weight <= 2_500_000

    for name in "abacab":
        fetch(name)
    assert drawn == ["a", "b", "c", "b"]


def test_something_heavier_than_the_bound_is_returned_but_not_kept():
    cache = Cache(3_000_000)
    assert cache.get("huge", lambda: Image.new("RGBA", (1000, 1000))).size == (1000, 1000)
    assert cache.weight == 0
