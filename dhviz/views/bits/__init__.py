"""What each symbol costs in bits, and the interval that arithmetic coding narrows."""
