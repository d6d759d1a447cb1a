"""The map editor: one HTML page that needs no server, account or network."""
