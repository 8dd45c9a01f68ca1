"""What run.py and the book's maintainers need. None of it is in the wheel."""
