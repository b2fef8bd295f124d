"""Readers that turn users' files into sections."""
