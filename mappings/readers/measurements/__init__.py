"""Parses measures and lists of them, such as 通高53.8公分 口徑47公分.

The registry of readers uses `parse_measure`, `parse_measure_list` and `sizes`.
"""
