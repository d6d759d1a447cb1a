"""The use cases of `armies`.

Private: nothing in this package is a stable interface.
"""
