"""Answers questions about families, for any domain, as the plain types of `answers`.

The packages are a request's stages, in order: compiling, judging, ranking, responding.
"""
