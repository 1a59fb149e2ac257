"""What each paper prints, and what had to be inferred or assumed to recompute it.

Plain data in the papers' own units, one module a paper.
"""

#: kN in one tonne-force.
KN_PER_TONF = 9.80665
#: N/mm² in one kgf/cm².
MPA_PER_KGF_CM2 = 0.0980665
