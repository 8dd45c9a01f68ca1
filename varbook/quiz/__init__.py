"""The command varbook quiz: the book's problems, with numbers for each student."""
