//! Notations, encodings and imports.
