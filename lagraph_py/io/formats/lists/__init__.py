"""Formats whose lines list edges or neighbours in a syntax of their own."""
