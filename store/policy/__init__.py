"""The write policy, which every change passes: `row_rules` as a row is put, and `judge` just before the commit.

Only `change` applies it. Others read a change's `effects`, and use `access_flags` and `proofreading_log` on entries.
"""
