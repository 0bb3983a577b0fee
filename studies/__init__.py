"""Each paper's published results beside ours. `make studies` writes them into docs/."""
