"""The bundled data, and users' files of prices. Imports no other folder."""
