"""Battles, from fight-or-flee to the aftermath (Section C).

Private: nothing in this package is a stable interface.
"""
