//! The LL(1) parser.
