"""The footing, its backfill and its anchors in finite elements."""
