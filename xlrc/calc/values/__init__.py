"""Excel's values: arrays, conversions between types, typed text and number formats."""
