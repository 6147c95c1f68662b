sources += files('analysis.c', 'estimate.c', 'mask.c', 'measure.c', 'net.c', 'paper.c', 'polynomial.c', 'scheme.c', 'window.c')
