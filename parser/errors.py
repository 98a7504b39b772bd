class ParserError(Exception):
    """A faulty input to the parser's tools, such as a file of labelled passages. No text is one."""
