"""The bundled data and its catalogues. Imports no other folder."""
