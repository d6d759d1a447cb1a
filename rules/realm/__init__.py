"""Mighty Empires of the Realm: a campaign for four teams on a map of hexes.

Private: nothing in this package is a stable interface.
"""
