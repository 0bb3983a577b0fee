"""How many threads the linear algebra may use."""

# The matrices are too small to gain from more, and an idle thread spins while NumPy starts.
ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
