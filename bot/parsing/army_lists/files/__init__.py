"""The files that builders save, and workbooks."""
