sources += files('arrange.c', 'band.c', 'horizon.c', 'join.c', 'split.c', 'tree.c')
