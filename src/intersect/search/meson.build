sources += files('solvers.c')
kernel_sources += files('subdivide.c')
