"""Maps as pictures.

Private: nothing in this package is a stable interface.
"""
