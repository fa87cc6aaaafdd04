"""The two analogy methods: the paper's, and the learned one."""
