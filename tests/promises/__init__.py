"""What release dc85cd2 did, seen through its public surface alone. It must stay true.

`programs` holds small programs that a user could have written, and `expected.json` what they
returned under that release. `saved/` holds states that it wrote, and `lessons/` the code cells of
its notebooks. Do not edit those three to make a test pass: users cannot edit theirs.

To add a program, record it with that release first on the path, from any other folder:

    PYTHONPATH=OLD_CHECKOUT:THIS_CHECKOUT/tests python -m promises.record
"""
