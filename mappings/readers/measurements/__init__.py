"""Parses measures and lists of them, such as 通高53.8公分 口徑47公分.

Others use `parse_measure`, `parse_measure_list`, `sizes` and `units`.
"""
