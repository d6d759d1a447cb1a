"""The realm's presenter.

Private: nothing in this package is a stable interface.
"""
