class ExportError(Exception):
    """The export cannot be made. The message is for the author, and says what to do."""
