"""Tumult's commands, buttons and forms.

Private: nothing in this package is a stable interface.
"""
