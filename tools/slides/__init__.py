"""Turns the chapters' stored outputs into slide decks that open offline."""
