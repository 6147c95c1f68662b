sources += files('close_pairs.c', 'holders.c', 'index.c', 'linear.c', 'nearest.c')
