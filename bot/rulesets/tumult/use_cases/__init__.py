"""Tumult's own use cases.

Private: nothing in this package is a stable interface.
"""
