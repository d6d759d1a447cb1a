"""Tumult with armies that stand on the map. All but orders and movement is in `rules.tumult`.

Private: nothing in this package is a stable interface.
"""
