sources += files('classify.c', 'merge.c', 'place.c')
