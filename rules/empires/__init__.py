"""Mighty Empires, with the bot as GM: kingdoms that explore and conquer a map of hexes.

Private: nothing in this package is a stable interface.
"""
