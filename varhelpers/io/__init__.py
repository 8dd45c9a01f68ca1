"""The bundled data. Imports no other folder."""
