"""Views and events as words, embeds and buttons.

Private: nothing in this package is a stable interface.
"""
