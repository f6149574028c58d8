"""Rack and bench files in, checked objects out, mistakes with file and line."""
