"""The picture of a map of locations and routes.

Private: nothing in this package is a stable interface.
"""
