"""The charts, tables and sentences that show the result of a comparison or an experiment."""
