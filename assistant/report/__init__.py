"""The calculation note: one list of typed blocks, written as PDF, DOCX or HTML."""
