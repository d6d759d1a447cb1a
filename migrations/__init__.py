"""Alembic's scripts. A released migration is never edited.

Private: nothing in this package is a stable interface.
"""
