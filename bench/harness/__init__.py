"""The workloads, and what times and reports them."""
