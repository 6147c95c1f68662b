sources += files('filtered_search.c')
kernel_sources += files('filter.c')
