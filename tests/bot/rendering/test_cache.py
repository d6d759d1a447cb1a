from random import Random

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


def test_what_is_costly_is_unpacked_and_not_made_again_while_there_is_room():
    # There is room for one of these as it is, and for two packed.
    cache, made = Cache(8000, most_packed=2), []

    def get(key):
        return cache.get(key, lambda: made.append(key) or Random(key).randbytes(5000), costly=True)

    assert [get(key) for key in "abacda"] == [Random(key).randbytes(5000) for key in "abacda"]
    assert made == ["a", "b", "c", "d", "a"]
    cache.clear()


def test_two_costly_things_stay_in_memory_and_sprites_do_not_push_them_out():
    cache = Cache(70_000_000, most_packed=5, sprite_bytes=2_500_000)
    for key in "abcdabcd":
        kept = cache.get(key, lambda: bytes(1_000_000), costly=True)
    for number in range(30):
        cache.get(number, lambda: bytes(1_000_000))
    assert cache.weight // 1_000_000 == 2 + 2
    assert cache.get("d", bytes, costly=True) is kept
    cache.clear()


def test_a_heavy_base_layer_has_room_for_half_as_much_again_in_sprites():
    cache = Cache(70_000_000, sprite_bytes=2_500_000)
    cache.get("base", lambda: bytes(5_000_000), costly=True)
    for number in range(30):
        cache.get(number, lambda: bytes(1_000_000))
    assert cache.weight // 1_000_000 == 5 + 7
