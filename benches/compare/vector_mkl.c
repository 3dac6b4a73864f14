// MKL asks this before it picks its kernels. Loaded first, this answer gets AMD CPUs the vector ones.
int mkl_serv_intel_cpu_true(void) { return 1; }
