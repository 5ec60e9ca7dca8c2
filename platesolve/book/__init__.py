"""What the chapters and the command share: parameters, headline results, figures and tables.

It is not for general use, but readers keep copies of the chapters. So every name that a released
chapter uses (see tests/released/chapters) has to go on working.
"""
