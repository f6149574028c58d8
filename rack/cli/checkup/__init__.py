"""The checks of `rack doctor`. None of them claims a pin or writes to a board."""
