//! The LL(1) table.
