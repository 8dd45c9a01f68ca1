"""The book as one PDF: the pages of the site, joined and printed by a browser."""
