"""Uploaded bytes as text."""

from rules.table import BrokenFile, Mistake


def decode(data: bytes) -> str | BrokenFile:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return BrokenFile((Mistake(None, "This file is not text that I can read. Save it as UTF-8."),))
