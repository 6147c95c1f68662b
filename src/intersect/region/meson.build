sources += files('cells.c', 'classify.c', 'overlap.c', 'region.c', 'marginal.c', 'merge.c', 'place.c')
