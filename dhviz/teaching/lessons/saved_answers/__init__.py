"""A student's answers: saved in the browser, downloaded as a file, and marked for a teacher.

For a question, only the tries are saved, and they are marked again when read. Code is saved with
its verdict, since marking never runs a student's code. docs/marking.md describes the format.
"""
