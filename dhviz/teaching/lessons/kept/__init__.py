"""A student's answers: kept in the browser, carried in a file, and marked for the teacher.

Only what the student did is kept, never a verdict. docs/marking.md describes the format.
"""
