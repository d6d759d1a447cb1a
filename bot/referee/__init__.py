"""Use cases: load, ask the rules, save, queue messages.

Private: nothing in this package is a stable interface.
"""
