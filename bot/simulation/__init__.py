"""Many campaigns between computer players, to tell how fair a map is.

Private: nothing in this package is a stable interface.
"""
