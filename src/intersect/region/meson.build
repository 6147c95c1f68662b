sources += files('cells.c', 'classify.c', 'overlap.c', 'region.c', 'merge.c', 'place.c')
