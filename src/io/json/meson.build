io_sources += files('forms.c', 'json.c', 'lines.c', 'pair.c', 'parse.c', 'values.c')
