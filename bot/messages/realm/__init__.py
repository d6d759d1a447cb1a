"""The realm's herald.

Private: nothing in this package is a stable interface.
"""
