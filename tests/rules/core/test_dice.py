from collections import Counter

from rules.core.dice import Dice


def test_the_fingerprint_is_the_sha256_of_the_seed():
    # The test vector of FIPS 180-2.
    assert Dice("abc").fingerprint == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"


def test_a_roll_is_the_hmac_of_its_purpose():
    # RFC 4231, test case 2, whose digest ends in 3843.
    assert Dice("Jefe").roll(0x10000, "what do ya want for nothing?") == 0x3843 + 1


def test_every_face_comes_up_about_as_often():
    faces = Counter(Dice("seed").roll(6, turn, "battle") for turn in range(6000))
    assert sorted(faces) == [1, 2, 3, 4, 5, 6]
    assert all(880 < times < 1120 for times in faces.values())


def test_the_seed_is_not_in_a_printed_value():
    assert "secret" not in repr(Dice("secret"))
