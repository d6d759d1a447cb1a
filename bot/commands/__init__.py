"""Slash commands and buttons: parse, call one use case, reply.

Private: nothing in this package is a stable interface.
"""
