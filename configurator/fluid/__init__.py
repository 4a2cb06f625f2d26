"""The fluid domain: fluids, the duty of a valve, flow equations, and ranking by Kv."""
