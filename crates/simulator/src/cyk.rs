//! The CYK pyramid.
