"""What all readers share: their types, the normalizing of typed text, numbers, and text that is kept whole.

Readers may use any module, and other packages `reader`, `normalize` and `numbers`.
"""
