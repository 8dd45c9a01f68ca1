"""The `varbook` command, which copies the book into a folder and opens it."""
