"""The template workbooks that are installed with xlrc."""
