"""Tumult, a narrative campaign for the Border Princes.

Private: nothing in this package is a stable interface.
"""
