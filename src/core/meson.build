sources += files('array.c', 'context.c', 'number_parse.c', 'number_print.c', 'parallel.c', 'pool.c', 'status.c')
