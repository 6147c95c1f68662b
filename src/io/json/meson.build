io_sources += files('forms.c', 'json.c', 'lines.c', 'parse.c', 'plain.c', 'request.c', 'values.c')
