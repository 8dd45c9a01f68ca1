"""Reads what is held, and accounts for every column and row of the file."""
