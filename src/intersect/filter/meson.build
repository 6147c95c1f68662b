sources += files('filtered_search.c', 'order.c')
kernel_sources += files('curves.c', 'filter.c', 'lines.c', 'touch.c')
