io_sources += files('forms.c', 'json.c', 'lines.c', 'parse.c', 'request.c', 'values.c')
