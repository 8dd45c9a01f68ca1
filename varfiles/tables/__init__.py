"""From a file to cells of text and numbers, whatever the cells are about."""
