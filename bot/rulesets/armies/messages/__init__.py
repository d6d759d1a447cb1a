"""Armies on the map, in words and pictures.

Private: nothing in this package is a stable interface.
"""
