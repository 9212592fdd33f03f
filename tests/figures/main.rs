//! Figures in every format.
