"""The calculation note: one list of typed blocks, written as PDF, DOCX or HTML.

`assistant.report.note.make_note` is the way in. Nothing is imported here, since the page needs only `formulas`.
"""
