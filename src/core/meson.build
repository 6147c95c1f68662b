sources += files('array.c', 'context.c', 'number_parse.c', 'number_print.c', 'parallel.c', 'status.c')
