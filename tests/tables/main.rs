//! LL and LR tables and conflicts, against the corpus and Bison.
