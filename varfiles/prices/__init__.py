"""Finds the dates, the assets and their prices among a file's cells."""
