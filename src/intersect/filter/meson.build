sources += files('filtered_search.c', 'order.c')
kernel_sources += files('curves.c', 'kernels.c', 'lines.c', 'touch.c')
