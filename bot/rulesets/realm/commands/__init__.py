"""The realm's commands and buttons.

Private: nothing in this package is a stable interface.
"""
