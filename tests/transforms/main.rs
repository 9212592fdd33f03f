//! Transformations, words and the chart parsers.
