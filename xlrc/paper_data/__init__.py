"""What each paper prints, and what had to be inferred or assumed to recompute it.

Plain data in the papers' own units, one module a paper.
"""

KN_PER_TONF = 9.80665
MPA_PER_KGF_CM2 = 0.0980665
