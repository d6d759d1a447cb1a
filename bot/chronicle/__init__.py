"""A campaign's story as an animated map, a chart and a page.

Private: nothing in this package is a stable interface.
"""
