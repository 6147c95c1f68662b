#ifndef BZI_SCHEME_PAPER_H
#define BZI_SCHEME_PAPER_H

/* The constants of Mustafa, Chen and Deng, by bzi_constant. */
void bzi_paper_constants(const double *even, const double *odd, int length, double *constants);

#endif
