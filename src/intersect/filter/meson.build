sources += files('filtered_search.c', 'order.c')
filter_sources = files('curves.c', 'kernels.c', 'lines.c', 'space.c', 'touch.c')
