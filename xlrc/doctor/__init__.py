"""`xlrc doctor`: trying the add-in, embedded and portable workbooks in the user's own Excel.

`examine` has the order of the checks, `live` runs a hidden Excel, and `forms` says what is tried of
each form of the functions. `typed` enters calls into a sheet, and `workbooks` opens saved ones.
"""
