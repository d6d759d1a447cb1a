"""Route maps, hex maps, and their tables.

Private: nothing in this package is a stable interface.
"""
