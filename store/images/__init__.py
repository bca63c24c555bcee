"""The pixels of images, their master files, and which records they depict.

Others may use any module, but no public route opens a master.
"""
