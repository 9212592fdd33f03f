//! Earley's parser.
